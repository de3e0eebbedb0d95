package forkcheck.protocol;

import java.util.Locale;

/** The functions of a protocol file. */
public enum ProtocolFunction {
  INIT,
  UPDATE,
  MINING,
  RELEVANT,
  /** The form of relevant that takes a block. */
  RELEVANT_TO,
  HISTORY,
  COINBASE,
  PROGRESS;

  /** What users call it. */
  public String pythonName() {
    return (this == RELEVANT_TO ? RELEVANT : this).key();
  }

  /** What the Python runtime calls it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
