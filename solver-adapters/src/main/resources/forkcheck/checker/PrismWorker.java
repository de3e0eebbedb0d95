import java.io.File;
import java.io.FileNotFoundException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import prism.ModelType;
import prism.Prism;
import prism.PrismException;
import prism.PrismFileLog;
import prism.PrismLog;
import prism.PrismSettings;
import strat.StrategyExportOptions.StrategyExportType;

/**
 * Checks one of Forkcheck's exports with PRISM's explicit engine. It runs as a single source file
 * with PRISM on the class path, and takes one of these argument lists:
 *
 * <pre>
 * mdp  BASE PROPERTY STRATEGY_FILE [PRISM's options]
 * dtmc BASE PROPERTY PROPERTY      [PRISM's options]
 * </pre>
 */
public final class PrismWorker {
  private static final int FIRST_OPTION = 4;
  private static final String PARSER = "setFromCommandLineSwitch";

  private PrismWorker() {}

  public static void main(String[] args) throws FileNotFoundException, PrismException {
    // The native code of older versions can write to no other kind of log.
    PrismLog log = new PrismFileLog("stdout");
    log.println("Version: " + Prism.getVersion());
    int status = 0;
    try {
      check(args, log);
    } catch (PrismException e) {
      log.println("\nError: " + e.getMessage());
      status = 1;
    }
    log.flush();
    System.exit(status);
  }

  private static void check(String[] args, PrismLog log)
      throws PrismException, FileNotFoundException {
    Prism prism = new Prism(log);
    prism.setEngine(Prism.EXPLICIT);
    configure(prism, Arrays.copyOfRange(args, FIRST_OPTION, args.length));
    prism.initialise();
    String base = args[1];
    File transitions = new File(base + ".tra");
    File labels = new File(base + ".lab");
    if (args[0].equals("mdp")) {
      List<File> rewards = List.of(new File(base + "1.trew"));
      prism.setGenStrat(true);
      prism.loadModelFromExplicitFiles(null, transitions, labels, null, rewards, ModelType.MDP);
      log.println("\nValue 1: " + prism.modelCheck(args[2]).getResult());
      prism.exportStrategy(StrategyExportType.INDICES, new File(args[3]));
    } else {
      List<File> rewards = List.of(new File(base + "1.srew"), new File(base + "2.srew"));
      prism.loadModelFromExplicitFiles(null, transitions, labels, rewards, null, ModelType.DTMC);
      log.println("\nValue 1: " + prism.modelCheck(args[2]).getResult());
      log.println("\nValue 2: " + prism.modelCheck(args[3]).getResult());
    }
  }

  /** No way to parse options is common to all versions, so each is reached by reflection. */
  private static void configure(Prism prism, String[] options) throws PrismException {
    try {
      if (Arrays.stream(PrismSettings.class.getMethods())
          .anyMatch(method -> method.getName().equals(PARSER))) {
        configureBySettings(prism, options);
      } else {
        configureByRegistry(prism, options);
      }
    } catch (InvocationTargetException e) {
      throw new PrismException(String.valueOf(e.getCause().getMessage()));
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw new PrismException("Unknown Java API: " + e);
    }
  }

  /** Up to 4.10.1. */
  private static void configureBySettings(Prism prism, String[] options)
      throws PrismException, ReflectiveOperationException {
    Method parse = PrismSettings.class.getMethod(PARSER, String[].class, int.class);
    for (int i = 0; i < options.length; ) {
      requireOption(options[i]);
      i = (Integer) parse.invoke(prism.getSettings(), options, i);
    }
  }

  /** After 4.10.1, the settings register a handler for each option. */
  private static void configureByRegistry(Prism prism, String[] options)
      throws PrismException, ReflectiveOperationException {
    Class<?> registry = Class.forName("prism.SwitchRegistry");
    Class<?> handler = Class.forName("prism.SwitchHandler");
    Class<?> consumer = Class.forName("prism.ArgConsumer");
    Map<String, Object> entries = new HashMap<>();
    Object switches = open(registry.getDeclaredConstructor(Map.class)).newInstance(entries);
    method(PrismSettings.class, "registerSwitchHandlers", registry, Prism.class, handler)
        .invoke(prism.getSettings(), switches, prism, null);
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
        throw new PrismException("Unknown switch " + word);
      }
      method(handler, "handle", String.class, consumer).invoke(action, name, words);
    }
  }

  private static void requireOption(String word) throws PrismException {
    if (!word.startsWith("-")) {
      throw new PrismException("Expected an option, found " + word);
    }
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
