package forkcheck.results;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import forkcheck.base.Hashes;
import forkcheck.method.Figure;
import java.util.Optional;

/** The JSON dialect of the files in an output folder. */
public final class Json {
  public static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .disableHtmlEscaping()
          .registerTypeAdapter(CaveatsAdapter.TYPE, new CaveatsAdapter())
          .registerTypeAdapter(Figure.class, new FigureAdapter())
          .create();

  private static final Gson PRETTY = GSON.newBuilder().setPrettyPrinting().create();

  private Json() {}

  /** An object that opens with its format and version. */
  public static JsonObject document(String format, int version) {
    JsonObject document = new JsonObject();
    document.addProperty("format", format);
    document.addProperty("version", version);
    return document;
  }

  public static String pretty(JsonElement json) {
    return PRETTY.toJson(json) + "\n";
  }

  public static String prettyWithNulls(JsonElement json) {
    return PRETTY.newBuilder().serializeNulls().create().toJson(json) + "\n";
  }

  /** Shows whether saved figures are still the ones that were written. */
  public static String checksum(String context, JsonElement json) {
    return Hashes.of(context + GSON.toJson(json)).substring(0, 16);
  }

  /** The text under a key, or "". */
  public static String text(JsonObject object, String key) {
    JsonElement value = object.get(key);
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
  }

  /** Empty if the text is anything but a whole JSON object. */
  public static Optional<JsonObject> parse(String text) {
    try {
      return Optional.ofNullable(GSON.fromJson(text, JsonObject.class));
    } catch (JsonParseException damaged) {
      return Optional.empty();
    }
  }
}
