package forkcheck.explore;

/** Hears how far an exploration has come. The total is not known in advance. */
public interface Progress {
  Progress SILENT = (expanded, found) -> {};

  void update(int expanded, int found);

  /** The exploration has ended, well or not. */
  default void finished() {}
}
