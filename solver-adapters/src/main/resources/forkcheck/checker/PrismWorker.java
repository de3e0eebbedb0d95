import java.io.File;
import java.io.FileNotFoundException;
import java.util.List;
import prism.ModelType;
import prism.Prism;
import prism.PrismException;
import prism.PrismLog;
import prism.PrismPrintStreamLog;
import strat.StrategyExportOptions.StrategyExportType;

/**
 * Checks one of Forkcheck's exports with PRISM's explicit engine. It runs as a single source file
 * with PRISM on the class path, and takes one of these argument lists:
 *
 * <pre>
 * version
 * mdp  BASE PROPERTY STRATEGY_FILE [PRISM's options]
 * dtmc BASE PROPERTY PROPERTY      [PRISM's options]
 * </pre>
 */
public final class PrismWorker {
  private static final int FIRST_OPTION = 4;

  private PrismWorker() {}

  public static void main(String[] args) throws FileNotFoundException {
    PrismLog log = new PrismPrintStreamLog(System.out);
    log.println("Version: " + Prism.getVersion());
    int status = 0;
    try {
      if (!args[0].equals("version")) {
        check(args, log);
      }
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
    for (int i = FIRST_OPTION; i < args.length; ) {
      if (!args[i].startsWith("-")) {
        throw new PrismException("Expected an option, found " + args[i]);
      }
      i = prism.getSettings().setFromCommandLineSwitch(args, i);
    }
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
}
