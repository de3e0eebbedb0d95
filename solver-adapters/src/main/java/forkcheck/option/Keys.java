package forkcheck.option;

import forkcheck.analysis.Goal;
import forkcheck.analysis.GoalKind;
import forkcheck.analysis.Objective;
import forkcheck.base.Numbers;
import forkcheck.checker.CheckerSettings;
import forkcheck.checker.Solvers;
import forkcheck.format.Format;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.option.Key.Kind;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** The options of experiments and commands, apart from those that a method declares. */
public final class Keys {
  /** Its range depends on the protocol, which checks it. */
  public static final Key<Integer> LIMIT =
      Key.number(
          "limit",
          Kind.WHOLE,
          "N",
          "the DAG size from which the attacker must act honestly; --search and --simulate need none",
          Numbers::whole);

  public static final Key<Integer> STATE_BUDGET =
      Key.whole("state_budget", "grow the limit until a model has more states", 1, Mdp.MAX_COUNT)
          .single();
  public static final Key<Boolean> FORCE_CONSIDER =
      Key.flag("force_consider", "the attacker cannot ignore its own blocks: smaller, but weaker");
  public static final Key<Boolean> CANONIZE =
      Key.flag("canonize", "merge states that differ only in numbering");

  public static final Key<Duration> TIME_LIMIT =
      Key.number(
              "time_limit",
              Kind.FRACTIONAL,
              "SECONDS",
              "stop after this long, with the best result so far",
              CheckerSettings::parseTimeout)
          .single();

  public static final Key<Double> ALPHA =
      Key.decimal(
          "alpha",
          Kind.FRACTIONAL,
          "A",
          "the attacker's share of the hash rate, from 0 to below 1",
          Point::checkAlpha);
  public static final Key<Double> GAMMA =
      Key.decimal(
          "gamma",
          Kind.FRACTIONAL,
          "G",
          "the chance that the attacker's blocks arrive first, from 0 to 1",
          Point::checkGamma);

  public static final Key<String> OBJECTIVE =
      Key.word(
              "objective",
              "probabilistic termination, or the true optimum",
              Arrays.stream(Objective.values()).map(Objective::label).toList(),
              text -> Objective.parse(text).label())
          .withDefault(Objective.PTO.label());
  public static final Key<String> GOAL =
      Key.word(
              "goal",
              "what the attacker maximizes",
              GoalKind.labels(),
              text -> GoalKind.parse(text).label())
          .withDefault(GoalKind.REVENUE.label());
  public static final Key<Integer> DEPTH =
      Key.whole(
          "depth",
          "for reorg and double-spend: the confirmations to undo; at most 62 without --simulate",
          1,
          Goal.MAX_DEPTH);
  public static final Key<Double> PRIZE =
      Key.decimal(
          "prize",
          Kind.FRACTIONAL,
          "V",
          "for double-spend: the reward for each block undone from that depth on",
          Goal::checkPrize);
  public static final Key<Double> HORIZON =
      Key.decimal(
              "horizon", Kind.WHOLE, "H", "the expected progress before termination", Horizon::new)
          .withDefault(Horizon.DEFAULT.value());
  public static final Key<String> SOLVER =
      Key.word("solver", "prism and storm take only pto", Solvers.names(), Solvers::parse)
          .withDefault(Solvers.BUILTIN);

  public static final Key<Boolean> THRESHOLD =
      Key.flag("threshold", "also find the smallest alpha at which an attack pays").single();
  public static final Key<Boolean> CROSSCHECK =
      Key.flag("crosscheck", "cross-check each pto row with every installed checker").single();
  public static final Key<String> EXPORT =
      Key.word(
          "export",
          "the formats to write each row's MDP in",
          Format.labels(),
          text -> Format.parse(text).label());

  public static final Key<Duration> TIMEOUT =
      Key.number(
          "timeout",
          Kind.FRACTIONAL,
          "SECONDS",
          "stop a run of PRISM or Storm that takes longer",
          CheckerSettings::parseTimeout);

  /** Those that stand at the top of an experiment or in an entry. */
  public static final List<Key<?>> OF_ENTRIES =
      List.of(
          LIMIT,
          STATE_BUDGET,
          FORCE_CONSIDER,
          CANONIZE,
          ALPHA,
          GAMMA,
          OBJECTIVE,
          HORIZON,
          SOLVER,
          THRESHOLD,
          CROSSCHECK,
          EXPORT,
          TIME_LIMIT,
          GOAL,
          DEPTH,
          PRIZE);

  private Keys() {}
}
