package dev.sheaf.script;

import dev.sheaf.api.Value;
import dev.sheaf.script.Transport.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads one message. The text comes from {@code JSON.stringify}, so it has no white space; a reader
 * for just that resolves tags in the same pass.
 */
final class WireReader {
  private final ScriptHost host;
  private final String text;
  private final byte[] bytes;
  private int position;

  private WireReader(ScriptHost host, Frame frame) {
    this.host = host;
    this.text = frame.text();
    this.bytes = frame.bytes();
  }

  /** Returns the parts of a message. Text that is not one causes an unchecked exception. */
  static List<Value> read(ScriptHost host, Frame frame) {
    return new WireReader(host, frame).list();
  }

  private Value value() {
    return switch (text.charAt(position)) {
      case '"' -> new Value.Str(string());
      case '{' -> dict();
      case '[' -> tagged(list());
      case 't' -> word("true", Value.TRUE);
      case 'f' -> word("false", Value.FALSE);
      case 'n' -> word("null", Value.NULL);
      default -> number();
    };
  }

  private Value word(String spelling, Value value) {
    position += spelling.length();
    return value;
  }

  private Value number() {
    int start = position;
    while (",]}".indexOf(text.charAt(position)) < 0) {
      position++;
    }
    return Value.of(Double.parseDouble(text.substring(start, position)));
  }

  private List<Value> list() {
    List<Value> items = new ArrayList<>();
    while (text.charAt(position++) != ']') {
      items.add(value());
    }
    return items;
  }

  private Value dict() {
    Map<String, Value> entries = new LinkedHashMap<>();
    if (text.charAt(position + 1) == '}') {
      position++;
    }
    while (text.charAt(position++) != '}') {
      String key = string();
      position++;
      entries.put(key, value());
    }
    return new Value.Dict(entries);
  }

  private String string() {
    int start = ++position;
    StringBuilder unescaped = null;
    for (char c = text.charAt(position); c != '"'; c = text.charAt(position)) {
      if (c == '\\') {
        unescaped = unescaped == null ? new StringBuilder() : unescaped;
        unescaped.append(text, start, position).append(escape());
        start = position;
      } else {
        position++;
      }
    }
    int end = position++;
    return unescaped == null
        ? text.substring(start, end)
        : unescaped.append(text, start, end).toString();
  }

  private char escape() {
    char letter = text.charAt(position + 1);
    position += letter == 'u' ? 6 : 2;
    return switch (letter) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'u' -> (char) Integer.parseInt(text, position - 4, position, 16);
      default -> letter;
    };
  }

  private Value tagged(List<Value> parts) {
    String tag = parts.get(0).string("");
    return switch (tag) {
      case "array" -> new Value.Array(parts.subList(1, parts.size()));
      case "undefined" -> Value.UNDEFINED;
      case "number" -> Value.of(Double.parseDouble(parts.get(1).string("")));
      case "regex" -> new Value.Regex(parts.get(1).string(""), parts.get(2).string(""));
      case "bytes" -> slice(integer(parts, 1), integer(parts, 2));
      case "yours" -> (Value) host.handles.exported(integer(parts, 1));
      case "handle" -> handle(integer(parts, 1), parts.get(2).string(""));
      case "kept" -> new Value.Dict(parts.get(2).entries(), handle(integer(parts, 1), "Object"));
      case "function" ->
          function(integer(parts, 1), parts.get(2).string(""), parts.get(3).string(""));
      default -> throw new IllegalArgumentException("unknown tag " + tag);
    };
  }

  private ScriptHandle handle(int id, String className) {
    return host.handles.hold(id, new ScriptHandle(host, id, className));
  }

  private ScriptFunction function(int id, String name, String source) {
    return host.handles.hold(id, new ScriptFunction(host, id, name, source));
  }

  private Value slice(int offset, int length) {
    boolean whole = length == bytes.length;
    return new Value.Bytes(whole ? bytes : Arrays.copyOfRange(bytes, offset, offset + length));
  }

  private static int integer(List<Value> parts, int index) {
    return (int) parts.get(index).number(-1);
  }
}
