package forkcheck.explain;

import forkcheck.chain.InducedChain;
import forkcheck.chain.SteadyState;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.model.Model;
import forkcheck.space.StatePicture;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The states that a policy keeps returning to, the busiest first. */
final class Scenes {
  private final List<Scene> all = new ArrayList<>();
  private final Map<Integer, Integer> ranks = new HashMap<>();

  /** A step together with the scene that it leaves. */
  record Move(Scene from, Scene.Step step) {
    double frequency() {
      return from.share() * step.probability();
    }
  }

  private record Route(
      double probability, int state, @Nullable Move last, @Nullable Route before) {}

  Scenes(Model model, Point point, Policy policy) {
    Mdp mdp = model.mdp();
    SteadyState steady = SteadyState.of(mdp, point, policy);
    InducedChain chain = steady.chain();
    model.pictureStates(
        state -> chain.stateOf(state) >= 0,
        (state, picture) -> {
          double share = steady.share(chain.stateOf(state));
          int choice = mdp.firstChoice(state) + policy.choice(state);
          if (share > 0) {
            all.add(
                new Scene(
                    state,
                    picture,
                    share,
                    mdp.actionName(choice),
                    picture instanceof StatePicture.BlockDag dag
                        ? dag.honestAction()
                        : mdp.actionName(mdp.firstChoice(state)),
                    isForced(model, state, picture),
                    steps(mdp, point, choice)));
          }
        });
    all.sort(Comparator.comparingDouble(Scene::share).reversed().thenComparingInt(Scene::state));
    all.forEach(scene -> ranks.put(scene.state(), ranks.size()));
  }

  /** A part of a model may leave out actions that are possible. */
  private static boolean isForced(Model model, int state, StatePicture picture) {
    if (picture instanceof StatePicture.BlockDag dag) {
      return dag.honestAction().equals("mine")
          || dag.blocks().size() >= model.resolved().spec().limit().orElseThrow();
    }
    return model.mdp().choiceCount(state) == 1;
  }

  List<Scene> all() {
    return all;
  }

  /** The position in {@link #all}, or its size for a state too rare to have a share. */
  int rankOf(int state) {
    return ranks.getOrDefault(state, all.size());
  }

  /** The long-run average of a part of the effects, for each block that anyone mines. */
  double perBlock(ToDoubleFunction<Effect> part) {
    double blocks = all.stream().filter(Scene::mines).mapToDouble(Scene::share).sum();
    return moves().stream()
            .mapToDouble(move -> move.frequency() * part.applyAsDouble(move.step().effect()))
            .sum()
        / blocks;
  }

  List<Move> moves() {
    return all.stream().flatMap(s -> s.steps().stream().map(step -> new Move(s, step))).toList();
  }

  /** The likeliest way from the busiest state to the step that adds most to the surplus. */
  List<Move> typicalGain(double honestRate) {
    Move best =
        moves().stream()
            .max(Comparator.comparingDouble(move -> gain(move, honestRate)))
            .orElseThrow();
    return wayTo(best);
  }

  /** The likeliest way from the busiest state that ends with this step. */
  List<Move> wayTo(Move best) {
    Queue<Route> routes =
        new PriorityQueue<>(Comparator.comparingDouble(Route::probability).reversed());
    routes.add(new Route(1, all.get(0).state(), null, null));
    Set<Integer> reached = new HashSet<>();
    while (!routes.isEmpty() && routes.element().state() != best.from().state()) {
      Route route = routes.remove();
      if (reached.add(route.state()) && ranks.containsKey(route.state())) {
        Scene scene = all.get(rankOf(route.state()));
        for (Scene.Step step : scene.steps()) {
          double probability = route.probability() * step.probability();
          routes.add(new Route(probability, step.target(), new Move(scene, step), route));
        }
      }
    }
    List<Move> way = new ArrayList<>(List.of(best));
    for (Route route = routes.peek();
        route != null && route.last() != null;
        route = route.before()) {
      way.add(0, Objects.requireNonNull(route.last()));
    }
    return way;
  }

  /** A step on a plain chain hardly counts, as honest mining has the same luck there. */
  private static double gain(Move move, double honestRate) {
    double gain = move.step().effect().reward() - honestRate * move.step().effect().progress();
    boolean plain = Forks.of(move.from().picture()).isOneChain();
    return (plain ? 1e-9 : 1) * move.frequency() * gain;
  }

  private static List<Scene.Step> steps(Mdp mdp, Point point, int choice) {
    return IntStream.range(mdp.firstOutcome(choice), mdp.firstOutcome(choice + 1))
        .mapToObj(
            o ->
                new Scene.Step(
                    mdp.chance(o),
                    mdp.probabilityOfLabel(point, mdp.label(o)),
                    mdp.target(o),
                    mdp.effect(o)))
        .filter(step -> step.probability() > 0)
        .toList();
  }
}
