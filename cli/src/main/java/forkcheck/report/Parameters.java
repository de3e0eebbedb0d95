package forkcheck.report;

import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the cell {@code params}, such as "h=3;k=2". */
final class Parameters {
  private Parameters() {}

  static Map<String, String> of(String cell) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : cell.split(";", -1)) {
      int sign = setting.indexOf('=');
      if (sign >= 0) {
        values.put(setting.substring(0, sign), setting.substring(sign + 1));
      }
    }
    return values;
  }
}
