package forkcheck.simulate;

import static forkcheck.strategy.Setting.END_RACE;
import static forkcheck.strategy.Setting.GIVE_UP;
import static forkcheck.strategy.Setting.LAG;
import static forkcheck.strategy.Setting.LARGEST_FORK;
import static forkcheck.strategy.Setting.MARGIN;
import static forkcheck.strategy.Setting.MARGIN_IN;
import static forkcheck.strategy.Setting.MATCH;
import static forkcheck.strategy.Setting.MAX_NUMBER;
import static forkcheck.strategy.Setting.NEVER;
import static forkcheck.strategy.Setting.OVERRIDE_WITH;
import static forkcheck.strategy.Setting.PUBLISH_LOST;
import static forkcheck.strategy.Setting.SLOPE;
import static forkcheck.strategy.Setting.STALE;
import static forkcheck.strategy.Setting.WAIT_AGE;
import static forkcheck.strategy.Setting.WAIT_RIVAL;
import static forkcheck.strategy.Setting.WAIT_STOCK;
import static forkcheck.strategy.Setting.WATCH;
import static forkcheck.strategy.Setting.WITHHOLD;

import forkcheck.strategy.Plan;
import forkcheck.strategy.Setting;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The plans from which a climb starts, and the steps that it can take. */
final class Plans {
  /** Larger sizes are reached by climbing. */
  private static final int LARGEST_START = 270;

  /** A fork may last so many times the size that a plan waits for. */
  private static final int FORK_PER_SIZE = 8;

  private static final List<Setting> SIZES = List.of(WAIT_RIVAL, WAIT_AGE, WAIT_STOCK);

  private static final List<Integer> SIZES_OF_FEW_HOARDS = List.of(5, 14, 45, 100);
  private static final Plan RACE =
      Plan.SELFISH.with(SLOPE, 3).with(PUBLISH_LOST, "yes").with(GIVE_UP, "follow");
  private static final Plan HOARD =
      RACE.with(WATCH, "always")
          .with(MATCH, "no")
          .with(LAG, NEVER)
          .with(MARGIN_IN, "solutions")
          .with(END_RACE, "no");

  private final Scene scene;

  Plans(Scene scene) {
    this.scene = scene;
  }

  /** Eyal and Sirer's, with a fork that the scene can afford. */
  Plan selfish() {
    return sized(Plan.SELFISH, WAIT_RIVAL, 1);
  }

  /**
   * Kinds of attack, each at many sizes: to race in private or while watching, and to hoard for a
   * time or up to a stock.
   */
  List<List<Plan>> families() {
    List<Plan> races =
        new ArrayList<>(
            Stream.of(
                    Plan.SELFISH,
                    Plan.STUBBORN,
                    Plan.STUBBORN.with(MATCH, "last"),
                    Plan.SELFISH.with(MATCH, "always").with(SLOPE, 5),
                    Plan.STUBBORN.with(MATCH, "always").with(SLOPE, 5).with(END_RACE, "no"))
                .map(plan -> sized(plan, WAIT_RIVAL, 1))
                .toList());
    scene
        .goal()
        .depth()
        .ifPresent(
            depth -> {
              for (int lag : List.of(0, 1, 2, 3, 5)) {
                Plan deep =
                    sized(Plan.SELFISH, WAIT_RIVAL, depth)
                        .with(MATCH, "no")
                        .with(LAG, lag)
                        .with(SLOPE, 3);
                races.add(deep);
                races.add(deep.with(MATCH, "always"));
                races.add(deep.with(MATCH, "last").with(MARGIN, NEVER));
                races.add(
                    deep.with(MARGIN_IN, "solutions")
                        .with(OVERRIDE_WITH, "fewest")
                        .with(MARGIN, 48));
              }
            });
    scene
        .goal()
        .depth()
        .filter(depth -> hasMinorKinds())
        .ifPresent(
            depth ->
                Stream.of(1, 3, 6, 13)
                    .map(
                        stale ->
                            sized(Plan.SELFISH, WAIT_RIVAL, depth)
                                .with(MATCH, "no")
                                .with(LAG, NEVER)
                                .with(STALE, stale)
                                .with(MARGIN_IN, "solutions")
                                .with(MARGIN, 48))
                    .forEach(races::add));
    races.addAll(sizes(RACE, WAIT_RIVAL));
    return List.of(
        races,
        sizes(RACE.with(WATCH, "ahead").with(MARGIN_IN, "solutions"), WAIT_RIVAL),
        withMargins(sizes(HOARD, WAIT_AGE)),
        withMargins(sizes(HOARD, WAIT_STOCK)));
  }

  /** So few that a small budget can try each for several of its long forks. */
  List<Plan> fewHoards() {
    int margin = (int) Math.round(1.5 * scene.network().solutionsUnderWay());
    return SIZES_OF_FEW_HOARDS.stream()
        .filter(size -> size <= scene.largestFork() / 2)
        .map(size -> sized(HOARD, WAIT_STOCK, size).with(MARGIN, margin))
        .toList();
  }

  /**
   * A release must also beat the honest blocks that are mined while it is under way. A hoard pays
   * only with the right margin for those, so the two are tried together.
   */
  private List<Plan> withMargins(List<Plan> plans) {
    double underWay = scene.network().solutionsUnderWay();
    List<Integer> margins =
        MARGIN.steps().stream()
            .filter(
                step ->
                    underWay < 1
                        ? step <= Math.ceil(underWay)
                        : step >= 0.7 * underWay && step <= 2.5 * Math.max(underWay, 1.5))
            .toList();
    return margins.isEmpty()
        ? plans
        : plans.stream()
            .flatMap(plan -> margins.stream().map(margin -> plan.with(MARGIN, margin)))
            .toList();
  }

  /** Where votes or shares count, a race is better judged in solutions than in blocks. */
  private boolean hasMinorKinds() {
    return scene.kindsOfHistory().stream().filter(kind -> kind > 0).count()
        < scene.program().declarations().puzzle().shares().size();
  }

  private List<Plan> sizes(Plan plan, Setting size) {
    return size.steps().stream()
        .filter(step -> step <= Math.min(LARGEST_START, scene.largestFork() / 2))
        .map(step -> sized(plan, size, step))
        .toList();
  }

  private Plan sized(Plan plan, Setting setting, int value) {
    Plan changed =
        plan.with(setting, SIZES.contains(setting) ? Math.min(MAX_NUMBER, value) : value);
    int size = SIZES.stream().mapToInt(changed::get).max().orElseThrow();
    return changed.with(
        LARGEST_FORK,
        Math.min(
            scene.largestFork(), Math.max(Plan.SELFISH.get(LARGEST_FORK), FORK_PER_SIZE * size)));
  }

  /** The plan, all that differ from it a little in one setting, and some that differ in two. */
  List<Plan> around(Plan plan, int pairs, SplittableRandom random) {
    List<Plan> near = new ArrayList<>(List.of(plan));
    near.addAll(steps(plan));
    int singles = near.size();
    for (int i = 0; i < pairs; i++) {
      List<Plan> further = steps(near.get(1 + random.nextInt(singles - 1)));
      near.add(further.get(random.nextInt(further.size())));
    }
    return near;
  }

  private List<Plan> steps(Plan plan) {
    List<Plan> near = new ArrayList<>();
    for (Setting setting : EnumSet.complementOf(EnumSet.of(WITHHOLD, LARGEST_FORK))) {
      List<Integer> steps = setting.steps();
      int value = plan.get(setting);
      int place =
          steps.contains(value)
              ? steps.indexOf(value)
              : (int) steps.stream().filter(step -> step < value).count();
      for (int i = 0; i < steps.size(); i++) {
        if (steps.get(i) != value
            && (setting.isChoice()
                || Math.abs(i - place) <= 2
                || steps.get(i) == 0
                || steps.get(i) == NEVER)) {
          near.add(sized(plan, setting, steps.get(i)));
        }
      }
    }
    return near;
  }
}
