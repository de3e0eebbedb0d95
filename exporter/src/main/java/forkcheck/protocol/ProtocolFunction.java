package forkcheck.protocol;

import java.util.Locale;

/** The functions of a protocol file. */
public enum ProtocolFunction {
  INIT,
  UPDATE,
  MINING,
  RELEVANT,
  HISTORY,
  COINBASE,
  PROGRESS;

  public String pythonName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
