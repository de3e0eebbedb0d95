package forkcheck.experiment;

import forkcheck.analysis.Goal;
import forkcheck.model.ResolvedSpec;
import forkcheck.results.GoalId;
import forkcheck.results.Query;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One model with everything that is asked of it: the unit that shards divide.
 *
 * @param stateBudget if present, the limit grows from the model's until it has more states
 * @param effort present if the model is searched and not explored
 * @param thresholds the thresholds to find
 */
public record Job(
    ResolvedSpec model,
    OptionalInt stateBudget,
    Optional<Allowance> effort,
    List<Task> tasks,
    List<ThresholdTask> thresholds) {

  /** One row of thresholds.csv. */
  public record ThresholdTask(double gamma, @Nullable GoalId goalId) {
    public Goal goal() {
      return GoalId.goal(goalId);
    }
  }

  /** Whether it has rows, and none of them is for revenue. */
  public boolean lacksRevenue() {
    List<Goal> goals =
        Stream.concat(
                tasks.stream().map(task -> task.query().goal()),
                thresholds.stream().map(ThresholdTask::goal))
            .toList();
    return !goals.isEmpty() && goals.stream().noneMatch(Goal::isRevenue);
  }

  /** What each search may spend. */
  public record Allowance(int budget, Optional<Duration> timeLimit) {}

  /** One row: its query, the labels of the formats to export, and whether to cross-check it. */
  public record Task(Query query, List<String> exports, boolean crosscheck) {
    Task plus(Task other) {
      return new Task(query, union(exports, other.exports), crosscheck || other.crosscheck);
    }
  }

  /** Equal for jobs that explore the same. */
  String key() {
    return model.name()
        + "/"
        + model.key()
        + "/"
        + stateBudget.orElse(0)
        + effort
            .map(
                given ->
                    "/"
                        + given.budget()
                        + "/"
                        + given.timeLimit().map(Duration::toMillis).orElse(0L))
            .orElse("");
  }

  /** Joins what two entries ask of the same model, so that it is explored once. */
  Job plus(Job other) {
    Map<Query, Task> joined = new LinkedHashMap<>();
    union(tasks, other.tasks).forEach(task -> joined.merge(task.query(), task, Task::plus));
    return new Job(
        model,
        stateBudget,
        effort,
        List.copyOf(joined.values()),
        union(thresholds, other.thresholds));
  }

  private static <T> List<T> union(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
