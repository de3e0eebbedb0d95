package forkcheck.results;

import forkcheck.analysis.Goal;
import forkcheck.analysis.GoalKind;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The columns that name a goal. Where it is revenue, files hold none, like those from before goals.
 */
public record GoalId(String name, @Nullable Integer depth, @Nullable Double prize) {
  public static @Nullable GoalId of(Goal goal) {
    return goal.isRevenue()
        ? null
        : new GoalId(goal.kind().label(), goal.depth().orElse(null), goal.prize().orElse(null));
  }

  public static Goal goal(@Nullable GoalId id) {
    return id == null
        ? Goal.revenue()
        : Goal.of(
            GoalKind.parse(id.name),
            Objects.requireNonNullElse(id.depth, 0),
            Objects.requireNonNullElse(id.prize, 0.0));
  }
}
