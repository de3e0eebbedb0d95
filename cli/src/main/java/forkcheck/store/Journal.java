package forkcheck.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import forkcheck.base.ForkcheckException;
import forkcheck.results.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The finished work of one job, appended a line at a time. A line counts only if its checksum
 * holds, and the checksum covers the experiment's fingerprint, so neither a line cut off by a kill
 * nor a line of another experiment can become a result.
 */
public final class Journal {
  private static final int VERSION = 1;

  private final Path file;
  private final String fingerprint;
  private final Map<String, JsonElement> saved = new HashMap<>();
  private boolean endsMidLine;

  Journal(Path file, String fingerprint) {
    this.file = file;
    this.fingerprint = fingerprint;
    try {
      String text = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
      text.lines().forEach(line -> Json.parse(line).ifPresent(this::load));
      endsMidLine = !text.isEmpty() && !text.endsWith("\n");
    } catch (IOException e) {
      throw ForkcheckException.cannot("read " + file, e);
    }
  }

  public <T> Optional<T> find(String key, Class<T> type) {
    return Optional.ofNullable(saved.get(key)).map(json -> Json.GSON.fromJson(json, type));
  }

  public void save(String key, Object value) {
    JsonElement json = Json.GSON.toJsonTree(value);
    JsonObject line = Json.document("forkcheck-progress", VERSION);
    line.addProperty("key", key);
    line.add("value", json);
    line.addProperty("checksum", checksum(key, json));
    try {
      String text = (endsMidLine ? "\n" : "") + Json.GSON.toJson(line) + "\n";
      Files.write(file, text.getBytes(UTF_8), CREATE, APPEND);
    } catch (IOException e) {
      throw ForkcheckException.cannot("save a row in " + file, e);
    }
    endsMidLine = false;
    saved.put(key, json);
  }

  private void load(JsonObject line) {
    String key = Json.text(line, "key");
    JsonElement value = line.get("value");
    if (value != null && Json.text(line, "checksum").equals(checksum(key, value))) {
      saved.put(key, value);
    }
  }

  private String checksum(String key, JsonElement value) {
    return Json.checksum(VERSION + fingerprint + key, value);
  }
}
