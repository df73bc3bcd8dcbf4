package dev.sheaf.value;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON with Jackson's streaming parser, and writes it as {@code JSON.stringify} does. */
public final class Json {
  private static final int MAX_DEPTH = 2000;

  /** Holds the factory, so that a build which only writes JSON never loads Jackson. */
  private static final class Reading {
    static final JsonFactory FACTORY =
        JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNestingDepth(MAX_DEPTH)
                    .build())
            .build();
  }

  private Json() {}

  /** Parses strict JSON, or throws a {@link BuildFailure} that shows the place. */
  public static Value parse(Source source) {
    return read(source, false);
  }

  /** Like {@link #parse}, but allows comments and trailing commas, as config files have them. */
  public static Value parseLenient(Source source) {
    return read(source, true);
  }

  private static Value read(Source source, boolean lenient) {
    try (JsonParser parser = Reading.FACTORY.createParser(source.bytes())) {
      parser.configure(JsonReadFeature.ALLOW_JAVA_COMMENTS.mappedFeature(), lenient);
      parser.configure(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature(), lenient);
      JsonToken first = parser.nextToken();
      if (first == null) {
        throw invalid(source, "the file is empty", null);
      }
      Value value = readValue(parser, first);
      if (parser.nextToken() != null) {
        throw invalid(source, "more text follows the value", parser.currentTokenLocation());
      }
      return value;
    } catch (JsonProcessingException problem) {
      throw invalid(source, plainWords(problem.getOriginalMessage()), problem.getLocation());
    } catch (IOException problem) {
      throw invalid(source, String.valueOf(problem.getMessage()), null);
    }
  }

  private static Value readValue(JsonParser parser, JsonToken token) throws IOException {
    return switch (token) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> readArray(parser);
      case VALUE_STRING -> new Value.Str(parser.getText());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Value.of(Double.parseDouble(parser.getText()));
      case VALUE_TRUE -> Value.TRUE;
      case VALUE_FALSE -> Value.FALSE;
      default -> Value.NULL;
    };
  }

  private static Value readObject(JsonParser parser) throws IOException {
    Map<String, Value> entries = new LinkedHashMap<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      entries.put(key, readValue(parser, parser.nextToken()));
    }
    return new Value.Dict(entries);
  }

  private static Value readArray(JsonParser parser) throws IOException {
    List<Value> items = new ArrayList<>();
    for (JsonToken t = parser.nextToken(); t != JsonToken.END_ARRAY; t = parser.nextToken()) {
      items.add(readValue(parser, t));
    }
    return new Value.Array(items);
  }

  /** Cuts off what Jackson adds about its own classes and settings. */
  private static String plainWords(String message) {
    return message.replaceAll(
        "(?s) \\((start marker|for |not recognized|code \\d|\\d+, from)[^)]*\\)+", "");
  }

  private static BuildFailure invalid(Source source, String reason, @Nullable JsonLocation place) {
    int offset = place == null ? 0 : (int) place.getByteOffset();
    return new BuildFailure(
        Diagnostic.error("Invalid JSON: " + reason).at(source.location(offset)));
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

  private static void quote(StringBuilder out, String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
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
    if (value == (long) value && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = new BigDecimal(Double.toString(value)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -6 && exponent < 21) {
      return decimal.toPlainString();
    }
    return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e" : "e+")
        + exponent;
  }
}
