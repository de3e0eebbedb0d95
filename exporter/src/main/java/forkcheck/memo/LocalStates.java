package forkcheck.memo;

import forkcheck.base.Numbers;
import forkcheck.dag.Blocks;
import forkcheck.dag.Renumbering;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ValueText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The templates of one protocol's local states. A local state is a set of blocks and a template
 * that refers to them by rank, so a renumbering that keeps their order leaves the template alone.
 * Template numbers depend on the timing of threads and must never show in a result.
 */
public final class LocalStates {
  public static final int EMPTY = 0;
  public static final int TEMPLATE_BITS = 15;

  private final List<String> texts = new ArrayList<>(List.of(LocalText.EMPTY));
  private final Map<String, Integer> numbers = new HashMap<>(Map.of(LocalText.EMPTY, EMPTY));
  private final Map<Permuted, Integer> permuted = new ConcurrentHashMap<>();

  /** A template with the new rank of each of its blocks, one character each. */
  private record Permuted(int template, String ranks) {}

  LocalStates() {}

  /** The miner's template after a renumbering. */
  public int renumbered(Miner miner, Renumbering renumbering) {
    if (!Blocks.hasSeveral(miner.remembered) || renumbering.keepsOrderOf(miner.remembered)) {
      return miner.template;
    }
    long renumbered = renumbering.apply(miner.remembered);
    StringBuilder ranks = new StringBuilder();
    for (int block : Blocks.toArray(miner.remembered)) {
      ranks.append((char) Blocks.rank(renumbered, renumbering.newNumber(block)));
    }
    return permuted.computeIfAbsent(
        new Permuted(miner.template, ranks.toString()),
        key -> intern(LocalText.renumbered(text(key.template()), key.ranks()::charAt)));
  }

  /** Orders templates by content. */
  public int compare(int first, int second) {
    return first == second ? 0 : text(first).compareTo(text(second));
  }

  /** For people: {@code head=#3}. */
  public String readable(Miner miner) {
    return ValueText.readable(textOf(miner));
  }

  String textOf(Miner miner) {
    return LocalText.filled(text(miner.template), miner.remembered);
  }

  int templateOf(String localText) {
    return intern(LocalText.template(localText));
  }

  public synchronized int count() {
    return texts.size();
  }

  synchronized String text(int template) {
    return texts.get(template);
  }

  synchronized List<String> texts() {
    return List.copyOf(texts);
  }

  synchronized int intern(String templateText) {
    Integer known = numbers.get(templateText);
    if (known != null) {
      return known;
    }
    if (texts.size() == 1 << TEMPLATE_BITS) {
      throw new ProtocolFault(
              "state took more than %s forms, lately %s; a value that grows"
                      .formatted(Numbers.grouped(texts.size()), ValueText.readable(templateText))
                  + " without bound, such as a counter, makes the model infinite")
          .ofSize();
    }
    numbers.put(templateText, texts.size());
    texts.add(templateText);
    return texts.size() - 1;
  }
}
