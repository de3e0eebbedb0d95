package forkcheck.dag;

/** A reusable list of the blocks to keep, in their new order. */
public final class Renumbering {
  private final int[] oldNumber = new int[Dag.MAX_BLOCKS];
  private final int[] newNumber = new int[Dag.MAX_BLOCKS];
  private final int[] scratch = new int[Dag.MAX_BLOCKS];
  private int size;
  private long kept;
  private long moved;

  public void clear() {
    size = 0;
    kept = 0;
    moved = 0;
  }

  /** Gives the block the next number. */
  public void add(int block) {
    oldNumber[size] = block;
    newNumber[block] = size;
    kept |= Blocks.of(block);
    moved |= block == size ? 0 : Blocks.of(block);
    size++;
  }

  public int size() {
    return size;
  }

  public boolean movesAnyBlock() {
    return moved != 0;
  }

  public int oldNumber(int renumbered) {
    return oldNumber[renumbered];
  }

  public int newNumber(int block) {
    return newNumber[block];
  }

  /** The set under the new numbers, without the blocks that are not kept. */
  public long apply(long set) {
    long result = set & kept & ~moved;
    for (long rest = set & moved; rest != 0; rest = Blocks.withoutLowest(rest)) {
      result |= Blocks.of(newNumber[Blocks.lowest(rest)]);
    }
    return result;
  }

  /** Moves a value for each block to the block's new number. */
  public void permute(int[] values) {
    for (int block = 0; block < size; block++) {
      scratch[block] = values[oldNumber[block]];
    }
    System.arraycopy(scratch, 0, values, 0, size);
  }

  /** Whether the members of the set, all of them kept, stay in their order. */
  public boolean keepsOrderOf(long set) {
    int previous = -1;
    for (long rest = set; rest != 0; rest = Blocks.withoutLowest(rest)) {
      int current = newNumber[Blocks.lowest(rest)];
      if (current < previous) {
        return false;
      }
      previous = current;
    }
    return true;
  }
}
