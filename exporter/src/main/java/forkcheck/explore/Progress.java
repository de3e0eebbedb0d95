package forkcheck.explore;

import forkcheck.base.Stable;

/** Hears how far an exploration has come. The total is not known in advance. */
@Stable
public interface Progress {
  Progress SILENT = (expanded, found) -> {};

  void update(int expanded, int found);

  /** Python starts for a protocol, which takes seconds. */
  default void loading(String protocol) {}

  /** The exploration has ended, well or not. */
  default void finished() {}
}
