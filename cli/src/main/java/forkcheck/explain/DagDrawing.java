package forkcheck.explain;

import forkcheck.report.Markup;
import forkcheck.space.StatePicture.Block;
import forkcheck.space.StatePicture.BlockDag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Draws a DAG as SVG, with height running to the right. The page's style sheet colours it. */
final class DagDrawing {
  private static final int COLUMN = 62;
  private static final int ROW = 44;
  private static final int HALF = 14;
  private static final int MARGIN = 22;
  private static final int MAX_KIND_LENGTH = 10;

  private final Map<Integer, Place> places = new HashMap<>();
  private final StringBuilder edges = new StringBuilder();
  private final StringBuilder nodes = new StringBuilder();
  private int width;
  private int height;

  private record Place(int x, int y) {}

  private DagDrawing() {}

  /** With {@code showNext}, an outline marks where the attacker is mining. */
  static String of(BlockDag dag, boolean showNext) {
    DagDrawing drawing = new DagDrawing();
    List<Block> blocks = new ArrayList<>(dag.blocks());
    blocks.sort(Comparator.comparingInt(Block::height).thenComparing(Block::byAttacker));
    for (Block block : blocks) {
      Place place =
          drawing.place(
              block.number(),
              block.height(),
              block.parents(),
              parent -> block.mainParent().orElse(parent) == parent ? "edge" : "edge aside");
      drawing
          .nodes
          .append(node(place, classesOf(block), block.byAttacker(), "" + block.number()))
          .append(kindLabel(place, block.kind()));
    }
    if (showNext && !dag.attackerMinesOn().isEmpty()) {
      int top =
          dag.attackerMinesOn().stream()
              .mapToInt(b -> dag.blocks().get(b).height())
              .max()
              .orElse(0);
      Place place = drawing.place(-1, top + 1, dag.attackerMinesOn(), parent -> "edge next");
      drawing.nodes.append(node(place, "next", true, "+"));
    }
    return svg(drawing.width, drawing.height, dag.text(), drawing.edges + "" + drawing.nodes);
  }

  /** One block alone, for the legend. */
  static String sample(String classes, boolean round, String label) {
    return svg(
        2 * MARGIN, 2 * MARGIN, classes, node(new Place(MARGIN, MARGIN), classes, round, label));
  }

  /** Takes the first free row that is not above the row of the block's highest parent. */
  private Place place(
      int number, int blockHeight, List<Integer> parents, IntFunction<String> edgeClasses) {
    List<Place> from = parents.stream().map(p -> places.getOrDefault(p, new Place(0, 0))).toList();
    int y = from.stream().max(Comparator.comparingInt(Place::x)).map(Place::y).orElse(MARGIN);
    Place place = new Place(MARGIN + COLUMN * blockHeight, y);
    while (places.containsValue(place)) {
      place = new Place(place.x(), place.y() + ROW);
    }
    places.put(number, place);
    for (int i = 0; i < from.size(); i++) {
      Place parent = from.get(i);
      // An edge that skips a column bows down, to pass between the rows.
      int bow = place.x() - parent.x() > COLUMN ? 2 * ROW / 3 : 0;
      edges.append(
          "<path class=\"%s\" d=\"M%s %sC%s %s %s %s %s %s\"/>"
              .formatted(
                  edgeClasses.apply(parents.get(i)),
                  parent.x() + HALF,
                  parent.y(),
                  parent.x() + COLUMN / 2 + 4,
                  parent.y() + bow,
                  place.x() - COLUMN / 2 - 4,
                  place.y() + bow,
                  place.x() - HALF,
                  place.y()));
    }
    width = Math.max(width, place.x() + MARGIN);
    height = Math.max(height, place.y() + MARGIN + 4);
    return place;
  }

  private static String kindLabel(Place place, String kind) {
    String shown =
        kind.length() > MAX_KIND_LENGTH ? kind.substring(0, MAX_KIND_LENGTH - 1) + "…" : kind;
    return kind.isEmpty()
        ? ""
        : "<text class=\"kind\" x=\"%s\" y=\"%s\">%s</text>"
            .formatted(place.x(), place.y() + HALF + 10, Markup.escape(shown));
  }

  private static String classesOf(Block block) {
    if (block.number() == 0) {
      return "genesis";
    }
    return (block.byAttacker() ? "attacker" : "defender")
        + (block.withheld() ? " withheld" : "")
        + (block.ignored() ? " ignored" : "")
        + (block.visible() ? " visible" : "");
  }

  private static String node(Place place, String classes, boolean round, String label) {
    return "<g class=\"block %s\" transform=\"translate(%s %s)\"><title>%s</title>"
            .formatted(classes, place.x(), place.y(), classes)
        + "<rect x=\"-14\" y=\"-14\" width=\"28\" height=\"28\" rx=\"%s\"/><text y=\"4.5\">%s</text>"
            .formatted(round ? HALF : 3, label)
        + (classes.contains("ignored")
            ? "<circle cx=\"12\" cy=\"-12\" r=\"7\"/><path d=\"M9-15l6 6m0-6l-6 6\"/>"
            : "")
        + "</g>";
  }

  private static String svg(int width, int height, String description, String content) {
    return "<svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %s %s\" width=\"%s\">%s</svg>"
        .formatted(Markup.escape(description), width, height, width, content);
  }
}
