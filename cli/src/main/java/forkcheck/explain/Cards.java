package forkcheck.explain;

import static forkcheck.report.Markup.escape;

import forkcheck.space.StatePicture;
import java.util.stream.Collectors;

/** The boxes that show one state each. */
record Cards(Scenes scenes) {
  static final int MAX_CARDS = 2000;
  private static final int MAX_DRAWN_BLOCKS = 64;

  /** The state with all its outcomes, as a target for links. */
  String full(Scene scene) {
    return "<article class=\"card%s\" id=\"s%s\" data-share=\"%s\">%s%s<ul>%s</ul></article>\n"
        .formatted(
            scene.departs() ? " departs" : "",
            scene.state(),
            scene.share(),
            "<h3>State %s <span>%s of the time</span></h3>"
                .formatted(scene.state(), Words.percent(scene.share())),
            body(scene),
            scene.steps().stream().map(this::outcome).collect(Collectors.joining()));
  }

  /** The state as one frame of a run, with only the outcome that the run takes. */
  String frame(int position, Scenes.Move move) {
    Scene scene = move.from();
    return "<article class=\"card%s\"><h3>Step %s <span>%s</span></h3>%s<ul>%s</ul></article>\n"
        .formatted(
            scene.departs() ? " departs" : "",
            position,
            link(scene.state()),
            body(scene),
            scene.steps().size() > 1 || !Words.effect(move.step().effect()).isEmpty()
                ? outcome(move.step())
                : "");
  }

  private String body(Scene scene) {
    Forks forks = Forks.of(scene.picture());
    StringBuilder html = new StringBuilder();
    if (forks.dag().blocks().size() <= MAX_DRAWN_BLOCKS) {
      html.append(DagDrawing.of(forks.dag(), scene.mines()));
    }
    html.append("<p class=\"local\">").append(escape(memory(scene.picture()))).append("</p>");
    html.append("<p class=\"action\">").append(Words.action(scene.action(), forks)).append("</p>");
    if (scene.departs()) {
      String honest = Words.action(scene.honestAction(), forks);
      html.append("<p class=\"departure\">Departure. Honest: ").append(honest).append("</p>");
    } else {
      html.append("<p class=\"local\">")
          .append(scene.forced() ? "Honest, and the only action" : "Honest")
          .append("</p>");
    }
    return html.toString();
  }

  private static String memory(StatePicture picture) {
    if (!(picture instanceof StatePicture.BlockDag dag)) {
      return picture.text();
    }
    return dag.attackerState().isEmpty() && dag.defenderState().isEmpty()
        ? ""
        : "attacker: " + dag.attackerState() + " · defender: " + dag.defenderState();
  }

  private String outcome(Scene.Step step) {
    String effect = Words.effect(step.effect());
    return "<li>%s%s → %s%s</li>"
        .formatted(
            Words.chance(step.chance()),
            step.probability() < 1 ? " (" + Words.percent(step.probability()) + ")" : "",
            link(step.target()),
            effect.isEmpty() ? "" : "<br><b>Settled: " + effect + "</b>");
  }

  private String link(int state) {
    return scenes.rankOf(state) < Math.min(MAX_CARDS, scenes.all().size())
        ? "<a href=\"#s%s\">state %s</a>".formatted(state, state)
        : "state " + state + " (rare, not drawn)";
  }
}
