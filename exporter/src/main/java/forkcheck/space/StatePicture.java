package forkcheck.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A state as people see it. */
public sealed interface StatePicture {
  /** The state in one line. */
  String text();

  /** A state of a classic model. */
  record Fork(int privateLength, int publicLength, String fork) implements StatePicture {
    @Override
    public String text() {
      return "a=" + privateLength + " h=" + publicLength + " fork=" + fork;
    }
  }

  /**
   * A state of the generic attack space. Local states read {@code head=#2}.
   *
   * @param attackerMinesOn the parents that the attacker's next block would have
   */
  record BlockDag(
      List<Block> blocks, String attackerState, String defenderState, List<Integer> attackerMinesOn)
      implements StatePicture {
    /** The name of the action that honest mining takes. */
    public String honestAction() {
      return first(Block::ignored, "consider_")
          .or(() -> first(Block::withheld, "release_"))
          .orElse("mine");
    }

    private Optional<String> first(Predicate<Block> wanted, String verb) {
      return blocks.stream().filter(wanted).findFirst().map(block -> verb + block.number());
    }

    @Override
    public String text() {
      List<String> parts = new ArrayList<>();
      blocks.forEach(block -> parts.add(block.text()));
      if (!attackerState.isEmpty() || !defenderState.isEmpty()) {
        parts.add("attacker: " + attackerState);
        parts.add("defender: " + defenderState);
      }
      return String.join("; ", parts);
    }
  }

  /** One block. Genesis has number 0 and no miner. The kind is empty if there is none. */
  record Block(
      int number,
      List<Integer> parents,
      int height,
      boolean byAttacker,
      boolean ignored,
      boolean withheld,
      boolean visible,
      String kind,
      Optional<Integer> mainParent) {
    public Block(
        int number,
        List<Integer> parents,
        int height,
        boolean byAttacker,
        boolean ignored,
        boolean withheld,
        boolean visible) {
      this(number, parents, height, byAttacker, ignored, withheld, visible, "", Optional.empty());
    }

    String text() {
      if (number == 0) {
        return "#0 genesis";
      }
      return "#%s on %s by %s%s%s%s"
              .formatted(
                  number,
                  parents.stream().map(parent -> "#" + parent).collect(Collectors.joining(" ")),
                  byAttacker ? "attacker" : "defender",
                  ignored ? " ignored" : "",
                  withheld ? " withheld" : "",
                  visible ? " visible" : "")
          + (kind.isEmpty() ? "" : " kind " + kind)
          + mainParent.map(main -> " main #" + main).orElse("");
    }
  }
}
