package dev.sheaf.loaders.polyfill;

import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * A large JSON object of which few members are needed. Only the places of its members are found at
 * first, which takes a fraction of the time that parsing them would.
 */
final class JsonMembers {
  /** {@code order} counts the members before this one. */
  private record Place(int order, int start, int end) {}

  private final Source source;
  private final Map<String, Place> places = new LinkedHashMap<>();

  JsonMembers(Source source) {
    this.source = source;
    byte[] bytes = source.bytes();
    int at = 0;
    while (at < bytes.length) {
      if (bytes[at] != '"') {
        at++;
        continue;
      }
      int nameEnd = endOfString(bytes, at);
      int end = endOfValue(bytes, nameEnd + 1);
      places.put(source.text(at + 1, nameEnd), new Place(places.size(), nameEnd + 1, end));
      at = end;
    }
  }

  /** The position of the quote that closes the one at {@code start}. */
  private static int endOfString(byte[] bytes, int start) {
    int at = start + 1;
    while (at < bytes.length && bytes[at] != '"') {
      at += bytes[at] == '\\' ? 2 : 1;
    }
    return Math.min(at, bytes.length);
  }

  private static int endOfValue(byte[] bytes, int start) {
    int depth = 0;
    int at = start;
    while (at < bytes.length) {
      byte next = bytes[at];
      if (next == '"') {
        at = endOfString(bytes, at);
      } else if (next == '{' || next == '[') {
        depth++;
      } else if ((next == '}' || next == ']') ? depth-- == 0 : next == ',' && depth == 0) {
        return at;
      }
      at++;
    }
    return bytes.length;
  }

  Set<String> names() {
    return places.keySet();
  }

  /** A member's place among the others, or -1. */
  int order(String name) {
    Place place = places.get(name);
    return place == null ? -1 : place.order();
  }

  Value get(String name) {
    Place place = places.get(name);
    if (place == null) {
      return Value.UNDEFINED;
    }
    byte[] bytes = source.bytes();
    int colon = place.start();
    while (colon < place.end() - 1 && bytes[colon] != ':') {
      colon++;
    }
    return Json.parse(Source.of(source.name(), Arrays.copyOfRange(bytes, colon + 1, place.end())));
  }
}
