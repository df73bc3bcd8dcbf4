package dev.sheaf.value;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import java.util.List;
import java.util.Map;

/** Reads JSON, and writes it as {@code JSON.stringify} does. */
public final class Json {
  private Json() {}

  /** Parses strict JSON, or throws a {@link BuildFailure} that shows the place. */
  public static Value parse(Source source) {
    return JsonReader.read(source, false);
  }

  /** Like {@link #parse}, but allows comments and trailing commas, as config files have them. */
  public static Value parseLenient(Source source) {
    return JsonReader.read(source, true);
  }

  public static String stringify(Value value) {
    return stringify(value, "");
  }

  /** Writes a value, one entry a line if {@code indent} is not empty. Functions are left out. */
  public static String stringify(Value value, String indent) {
    StringBuilder out = new StringBuilder();
    write(out, value, indent, indent.isEmpty() ? "" : "\n");
    return out.toString();
  }

  private static void write(StringBuilder out, Value value, String indent, String lineStart) {
    if (value instanceof Value.Str str) {
      quote(out, str.value());
    } else if (value instanceof Value.Num num) {
      out.append(Double.isFinite(num.value()) ? number(num.value()) : "null");
    } else if (value instanceof Value.Bool bool) {
      out.append(bool.value());
    } else if (value instanceof Value.Array array) {
      writeArray(out, array.items(), indent, lineStart);
    } else if (value instanceof Value.Absent || value instanceof Value.Function) {
      out.append("null");
    } else {
      writeObject(out, value.entries(), indent, lineStart);
    }
  }

  private static void writeArray(
      StringBuilder out, List<Value> items, String indent, String lineStart) {
    String inner = lineStart + indent;
    out.append('[');
    for (int i = 0; i < items.size(); i++) {
      out.append(i == 0 ? "" : ",").append(inner);
      write(out, items.get(i), indent, inner);
    }
    out.append(items.isEmpty() ? "" : lineStart).append(']');
  }

  private static void writeObject(
      StringBuilder out, Map<String, Value> entries, String indent, String lineStart) {
    String inner = lineStart + indent;
    boolean empty = true;
    out.append('{');
    for (Map.Entry<String, Value> entry : entries.entrySet()) {
      Value value = entry.getValue();
      if (value != Value.UNDEFINED && !(value instanceof Value.Function)) {
        out.append(empty ? "" : ",").append(inner);
        quote(out, entry.getKey());
        out.append(indent.isEmpty() ? ":" : ": ");
        write(out, value, indent, inner);
        empty = false;
      }
    }
    out.append(empty ? "" : lineStart).append('}');
  }

  /** Returns a string literal that is valid in both JSON and every edition of JavaScript. */
  public static String quote(String text) {
    StringBuilder out = new StringBuilder(text.length() + 2);
    quote(out, text);
    return out.toString();
  }

  /** Like {@link #quote(String)}, onto the end of other text. */
  public static void quote(StringBuilder out, String text) {
    int plain = 0;
    while (plain < text.length() && isPlain(text.charAt(plain))) {
      plain++;
    }
    out.append('"').append(text.substring(0, plain));
    for (int i = plain; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"' -> out.append("\\\"");
        case '\\' -> out.append("\\\\");
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> {
          if (c < ' ' || c == 0x2028 || c == 0x2029 || isLoneSurrogate(text, i)) {
            out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
          } else {
            out.append(c);
          }
        }
      }
    }
    out.append('"');
  }

  private static boolean isPlain(char c) {
    return c >= ' ' && c < 0x80 && c != '"' && c != '\\';
  }

  private static boolean isLoneSurrogate(String text, int i) {
    char c = text.charAt(i);
    if (Character.isHighSurrogate(c)) {
      return i + 1 == text.length() || !Character.isLowSurrogate(text.charAt(i + 1));
    }
    return Character.isLowSurrogate(c)
        && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)));
  }

  /** Writes a number as JavaScript's {@code String(number)} does. */
  public static String number(double value) {
    return NumberText.of(value);
  }
}
