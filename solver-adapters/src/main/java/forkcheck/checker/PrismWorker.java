package forkcheck.checker;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The main class of the child JVM, which checks an export with PRISM's explicit engine. PRISM is
 * not there when we compile, so it is reached by reflection. Only this one class file is unpacked:
 * it may have no nested class, and use nothing else of ours. Its arguments are one of:
 *
 * <pre>
 * version
 * mdp  BASE PROPERTIES_FILE STRATEGY_FILE [PRISM's options]
 * dtmc BASE PROPERTIES_FILE               [PRISM's options]
 * </pre>
 */
final class PrismWorker {
  private static final String PARSER = "setFromCommandLineSwitch";

  private PrismWorker() {}

  public static void main(String[] args) throws Throwable {
    try {
      printVersion();
      if (!args[0].equals("version")) {
        check(List.of(args));
      }
    } catch (InvocationTargetException e) {
      Throwable cause = e.getTargetException();
      if (!type("prism.PrismException").isInstance(cause)) {
        throw cause;
      }
      fail(String.valueOf(cause.getMessage()));
    } catch (ReflectiveOperationException | IllegalArgumentException | ClassCastException e) {
      fail("Unknown Java API: " + e);
    }
    System.exit(0);
  }

  /** Also works for a PRISM whose other classes we do not know. */
  private static void printVersion() throws ReflectiveOperationException {
    Class<?> version = type("prism.Version");
    String suffix = (String) version.getField("versionSuffixString").get(null);
    Object number = version.getField("versionString").get(null);
    System.out.println("Version: " + number + (suffix.isEmpty() ? "" : "." + suffix));
  }

  private static void check(List<String> args) throws ReflectiveOperationException, IOException {
    // Looked up before any of PRISM runs, so that a wrong version fails at once and as such.
    Class<?> api = type("prism.Prism");
    Class<?> logType = type("prism.PrismLog");
    Class<?> modelType = type("prism.ModelType");
    Class<?> exportType = type("strat.StrategyExportOptions$StrategyExportType");
    Method load =
        api.getMethod(
            "loadModelFromExplicitFiles",
            File.class,
            File.class,
            File.class,
            List.class,
            List.class,
            modelType);
    Method modelCheck = api.getMethod("modelCheck", String.class);
    Method exportStrategy = api.getMethod("exportStrategy", exportType, File.class);
    Method flush = logType.getMethod("flush");

    boolean mdp = args.get(0).equals("mdp");
    String base = args.get(1);
    // The native code of older versions can write to no other kind of log.
    Object log = type("prism.PrismFileLog").getConstructor(String.class).newInstance("stdout");
    try {
      Object prism =
          start(
              api.getConstructor(logType).newInstance(log), args.subList(mdp ? 4 : 3, args.size()));
      File transitions = new File(base + ".tra");
      File labels = new File(base + ".lab");
      if (mdp) {
        List<File> rewards = List.of(new File(base + "1.trew"));
        api.getMethod("setGenStrat", boolean.class).invoke(prism, true);
        load.invoke(prism, null, transitions, labels, null, rewards, constant(modelType, "MDP"));
      } else {
        List<File> rewards = List.of(new File(base + "1.srew"), new File(base + "2.srew"));
        load.invoke(prism, null, transitions, labels, rewards, null, constant(modelType, "DTMC"));
      }
      List<String> properties = Files.readAllLines(Path.of(args.get(2)));
      for (int i = 0; i < properties.size(); i++) {
        Object value = call(modelCheck.invoke(prism, properties.get(i)), "getResult");
        flush.invoke(log);
        System.out.println("\nValue " + (i + 1) + ": " + value);
      }
      if (mdp) {
        exportStrategy.invoke(prism, constant(exportType, "INDICES"), new File(args.get(3)));
      }
    } finally {
      flush.invoke(log);
    }
  }

  private static Object start(Object prism, List<String> options)
      throws ReflectiveOperationException {
    Class<?> api = prism.getClass();
    api.getMethod("setEngine", int.class).invoke(prism, constant(api, "EXPLICIT"));
    Object settings = call(prism, "getSettings");
    String[] words = options.toArray(String[]::new);
    if (Arrays.stream(settings.getClass().getMethods())
        .anyMatch(method -> method.getName().equals(PARSER))) {
      configureBySettings(settings, words);
    } else {
      configureByRegistry(prism, settings, words);
    }
    api.getMethod("initialise").invoke(prism);
    return prism;
  }

  /** Up to 4.10.1. */
  private static void configureBySettings(Object settings, String[] options)
      throws ReflectiveOperationException {
    Method parse = settings.getClass().getMethod(PARSER, String[].class, int.class);
    for (int i = 0; i < options.length; ) {
      requireOption(options[i]);
      i = (Integer) parse.invoke(settings, options, i);
    }
  }

  /** After 4.10.1, the settings register a handler for each option. */
  private static void configureByRegistry(Object prism, Object settings, String[] options)
      throws ReflectiveOperationException {
    Class<?> registry = type("prism.SwitchRegistry");
    Class<?> handler = type("prism.SwitchHandler");
    Class<?> consumer = type("prism.ArgConsumer");
    Map<String, Object> entries = new HashMap<>();
    Object switches = open(registry.getDeclaredConstructor(Map.class)).newInstance(entries);
    method(settings.getClass(), "registerSwitchHandlers", registry, prism.getClass(), handler)
        .invoke(settings, switches, prism, null);
    Object words =
        open(consumer.getDeclaredConstructor(String[].class)).newInstance((Object) options);
    while ((Boolean) method(consumer, "hasNext").invoke(words)) {
      String word = (String) method(consumer, "advance").invoke(words);
      requireOption(word);
      Object name = method(consumer, "parseSwitch", String.class).invoke(words, word);
      Object entry = entries.get(name);
      Object action =
          entry == null ? null : open(entry.getClass().getDeclaredField("handler")).get(entry);
      if (action == null) {
        fail("Unknown switch " + word);
      } else {
        method(handler, "handle", String.class, consumer).invoke(action, name, words);
      }
    }
  }

  private static void requireOption(String word) {
    if (!word.startsWith("-")) {
      fail("Expected an option, found " + word);
    }
  }

  @SuppressWarnings("SystemExitOutsideMain") // this JVM runs nothing else
  private static void fail(String message) {
    System.out.println("\nError: " + message);
    System.exit(1);
  }

  /** Does not initialize the class, which could load native libraries. */
  private static Class<?> type(String name) throws ClassNotFoundException {
    return ClassLoader.getSystemClassLoader().loadClass(name);
  }

  private static Object constant(Class<?> owner, String name) throws ReflectiveOperationException {
    return owner.getField(name).get(null);
  }

  private static Object call(Object target, String getter) throws ReflectiveOperationException {
    return target.getClass().getMethod(getter).invoke(target);
  }

  private static Method method(Class<?> owner, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    return open(owner.getDeclaredMethod(name, parameters));
  }

  private static <T extends AccessibleObject> T open(T member) {
    member.setAccessible(true);
    return member;
  }
}
