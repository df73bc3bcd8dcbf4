package dev.sheaf.value;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Parses JSON from its bytes. Every build reads some before it can start, and a library took longer
 * to load than this takes to read them.
 */
final class JsonReader {
  private static final int MAX_DEPTH = 2000;
  private static final int END = -1;

  private final Source source;
  private final byte[] bytes;
  private final boolean lenient;
  private int position;
  private int depth;

  private JsonReader(Source source, boolean lenient) {
    this.source = source;
    this.bytes = source.bytes();
    this.lenient = lenient;
  }

  /** A lenient reading allows comments and trailing commas. */
  static Value read(Source source, boolean lenient) {
    JsonReader reader = new JsonReader(asUtf8(source), lenient);
    if (reader.next() == END) {
      throw reader.invalid("the file is empty");
    }
    Value value = reader.value();
    if (reader.next() != END) {
      throw reader.invalid("more text follows the value");
    }
    return value;
  }

  /** Windows tools save JSON as UTF-16, with a byte order mark. */
  private static Source asUtf8(Source source) {
    byte[] bytes = source.bytes();
    boolean marked = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1;
    return marked ? Source.of(source.name(), new String(bytes, StandardCharsets.UTF_16)) : source;
  }

  private Value value() {
    return switch (next()) {
      case '"' -> new Value.Str(string());
      case '{' -> object();
      case '[' -> array();
      case 't' -> word("true", Value.TRUE);
      case 'f' -> word("false", Value.FALSE);
      case 'n' -> word("null", Value.NULL);
      case '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> number();
      default -> throw expected("a value");
    };
  }

  private Value object() {
    Map<String, Value> entries = new LinkedHashMap<>();
    for (boolean more = open('}'); more; more = goesOn('}')) {
      if (next() != '"') {
        throw expected("a name in double quotes");
      }
      String key = string();
      if (next() != ':') {
        throw expected("':'");
      }
      position++;
      entries.put(key, value());
    }
    return new Value.Dict(entries);
  }

  private Value array() {
    List<Value> items = new ArrayList<>();
    for (boolean more = open(']'); more; more = goesOn(']')) {
      items.add(value());
    }
    return new Value.Array(items);
  }

  /** Passes an opening bracket, and returns whether an item follows. */
  private boolean open(char closer) {
    if (++depth > MAX_DEPTH) {
      throw invalid("it is nested more than " + MAX_DEPTH + " levels deep");
    }
    position++;
    return !closes(closer);
  }

  /** Passes what follows an item, and returns whether another comes. */
  private boolean goesOn(char closer) {
    if (closes(closer)) {
      return false;
    }
    if (next() != ',') {
      throw expected("',' or '" + closer + "'");
    }
    position++;
    return !(lenient && closes(closer));
  }

  private boolean closes(char closer) {
    if (next() != closer) {
      return false;
    }
    position++;
    depth--;
    return true;
  }

  private Value word(String spelling, Value value) {
    for (int i = 0; i < spelling.length(); i++) {
      if (at(position + i) != spelling.charAt(i)) {
        throw expected("a value");
      }
    }
    position += spelling.length();
    return value;
  }

  private Value number() {
    int start = position;
    skip('-');
    if (!skip('0')) {
      digits();
    }
    if (skip('.')) {
      digits();
    }
    if (skip('e') || skip('E')) {
      if (!skip('+')) {
        skip('-');
      }
      digits();
    }
    return Value.of(Double.parseDouble(source.text(start, position)));
  }

  private void digits() {
    int start = position;
    while (at(position) >= '0' && at(position) <= '9') {
      position++;
    }
    if (position == start) {
      throw expected("a digit");
    }
  }

  private String string() {
    StringBuilder unescaped = null;
    int start = ++position;
    for (int c = at(position); c != '"'; c = at(position)) {
      if (c == '\\') {
        unescaped = unescaped == null ? new StringBuilder() : unescaped;
        unescaped.append(source.text(start, position)).append(escape());
        start = position;
      } else if (c < ' ') {
        throw expected("the end of the string");
      } else {
        position++;
      }
    }
    String last = source.text(start, position++);
    return unescaped == null ? last : unescaped.append(last).toString();
  }

  private char escape() {
    int known = "\"\\/bfnrt".indexOf(at(++position));
    if (known >= 0) {
      position++;
      return "\"\\/\b\f\n\r\t".charAt(known);
    }
    if (!skip('u')) {
      throw expected("one of \"\\/bfnrtu after the backslash");
    }
    int code = 0;
    for (int i = 0; i < 4; i++, position++) {
      int digit = Character.digit(at(position), 16);
      if (digit < 0) {
        throw expected("a hex digit");
      }
      code = code * 16 + digit;
    }
    return (char) code;
  }

  /** Passes white space, and returns the byte after it. */
  private int next() {
    while (true) {
      int c = at(position);
      if (c == ' ' || c == '\n' || c == '\r' || c == '\t') {
        position++;
      } else if (c != '/' || !lenient || !skipComment()) {
        return c;
      }
    }
  }

  private boolean skipComment() {
    if (at(position + 1) == '/') {
      while (at(position) != END && at(position) != '\n' && at(position) != '\r') {
        position++;
      }
      return true;
    }
    if (at(position + 1) != '*') {
      return false;
    }
    for (int end = position + 2; end < bytes.length; end++) {
      if (bytes[end] == '*' && at(end + 1) == '/') {
        position = end + 2;
        return true;
      }
    }
    throw invalid("this comment has no end");
  }

  private boolean skip(char wanted) {
    boolean found = at(position) == wanted;
    position += found ? 1 : 0;
    return found;
  }

  private int at(int offset) {
    return offset < bytes.length ? bytes[offset] & 0xFF : END;
  }

  private BuildFailure expected(String what) {
    int c = at(position);
    String found;
    if (c == END) {
      found = "the end of the file";
    } else if (c < ' ') {
      found = c == '\n' || c == '\r' ? "the end of the line" : "a control character";
    } else {
      String rest = source.text(position, Math.min(bytes.length, position + 4));
      found = "'" + Character.toString(rest.codePointAt(0)) + "'";
    }
    return invalid("expected " + what + ", but found " + found);
  }

  private BuildFailure invalid(String reason) {
    return new BuildFailure(
        Diagnostic.error("Invalid JSON: " + reason).at(source.location(position)));
  }
}
