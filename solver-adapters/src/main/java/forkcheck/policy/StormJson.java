package forkcheck.policy;

import static forkcheck.base.BadInputException.quote;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Storm's scheduler as JSON, streamed. Its indices count choices through the whole model. */
final class StormJson {
  private static final Pattern LINE = Pattern.compile("line (\\d+)");

  private final PolicyText text;
  private final JsonReader json;
  private final Listing listing;
  private boolean valued;

  private StormJson(PolicyText text, Listing listing) {
    this.text = text;
    json = new JsonReader(text.stream(this::line));
    this.listing = listing;
  }

  static Listing read(PolicyText text, Listing listing) {
    return new StormJson(text, listing).read();
  }

  private Listing read() {
    try {
      json.beginArray();
      while (json.hasNext()) {
        entry(object());
      }
      json.endArray();
      if (json.peek() != JsonToken.END_DOCUMENT) {
        throw text.atLine("there is text after the scheduler");
      }
    } catch (EOFException e) {
      throw text.atLine("the JSON ends too early, so it was cut off");
    } catch (IOException | JsonParseException | IllegalStateException e) {
      throw text.atLine(
          "this is not a complete scheduler in Storm's JSON: it is damaged or cut off");
    }
    return valued ? listing.valued() : listing.numbered(true);
  }

  /** Reads an object with its keys in lower case; of the choices, it keeps the only one. */
  private JsonObject object() throws IOException {
    JsonObject object = new JsonObject();
    json.beginObject();
    while (json.hasNext()) {
      String key = json.nextName().toLowerCase(Locale.ROOT);
      if (object.has(key)) {
        throw text.atLine("the key " + quote(key) + " is repeated; keep one");
      }
      boolean choices = key.equals("c") && json.getPath().lastIndexOf('[') == 1;
      object.add(
          key,
          choices && json.peek() == JsonToken.BEGIN_ARRAY
              ? onlyChoice()
              : JsonParser.parseReader(json));
    }
    json.endObject();
    return object;
  }

  private JsonObject onlyChoice() throws IOException {
    json.beginArray();
    JsonObject choice = object();
    if (json.hasNext()) {
      throw text.atLine("the scheduler is randomized, and a policy makes one choice in each state");
    }
    json.endArray();
    return choice;
  }

  private void entry(JsonObject entry) {
    if (entry.has("m")) {
      throw text.atLine("the scheduler has memory, and a policy depends on the state alone");
    }
    int state = state(member(entry, "s"));
    JsonElement choice = member(entry, "c");
    if (choice.isJsonPrimitive() && choice.getAsString().equalsIgnoreCase("undefined")) {
      listing.open(valued ? state : listing.ours(state));
      return;
    }
    JsonElement labels = choice.getAsJsonObject().get("labels");
    String name = labels == null || labels.getAsJsonArray().isEmpty() ? "" : string(labels);
    if (!valued) {
      listing.byGlobalIndex(
          state, number("index", member(choice.getAsJsonObject(), "index")), name);
    } else {
      listing.byName(state, name);
    }
  }

  /** With state valuations, the state is the value of a variable. */
  private int state(JsonElement state) {
    valued = state.isJsonObject();
    if (!valued) {
      return number("the state", state);
    }
    for (Map.Entry<String, JsonElement> variable : state.getAsJsonObject().entrySet()) {
      if (StormText.STATE_VARIABLE.matcher(variable.getKey()).matches()) {
        return number("the state", variable.getValue());
      }
    }
    throw text.atLine("the scheduler is not for one of our exports: it lacks their state variable");
  }

  private JsonElement member(JsonObject object, String key) {
    JsonElement member = object.get(key);
    if (member == null) {
      throw text.atLine("the key '" + key + "' is missing; give the file from --exportscheduler");
    }
    return member;
  }

  private int number(String what, JsonElement value) {
    return text.number(what, string(value));
  }

  private String string(JsonElement value) {
    try {
      return value.getAsString();
    } catch (UnsupportedOperationException | IllegalStateException e) {
      throw text.atLine("expected a number or a name, found " + quote(value.toString()));
    }
  }

  /** Gson tells its position in no other way. */
  private int line() {
    Matcher line = LINE.matcher(json.toString());
    return line.find() ? Integer.parseInt(line.group(1)) : 1;
  }
}
