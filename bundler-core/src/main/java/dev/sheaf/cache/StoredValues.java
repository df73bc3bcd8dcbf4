package dev.sheaf.cache;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stored form of a {@link Value} that is plain data. */
public final class StoredValues {
  private enum Tag {
    UNDEFINED,
    NULL,
    BOOL,
    NUM,
    STR,
    REGEX,
    ARRAY,
    DICT
  }

  private static final Tag[] TAGS = Tag.values();

  private StoredValues() {}

  /**
   * Writes a value or null.
   *
   * @throws NotStorable if it holds a function or the like
   */
  public static void write(Encoder out, @Nullable Value value) {
    if (value == null) {
      out.choice(null);
    } else if (value instanceof Value.Absent) {
      out.choice(value.equals(Value.NULL) ? Tag.NULL : Tag.UNDEFINED);
    } else if (value instanceof Value.Bool bool) {
      out.choice(Tag.BOOL).flag(bool.value());
    } else if (value instanceof Value.Num number) {
      out.choice(Tag.NUM).wide(Double.doubleToLongBits(number.value()));
    } else if (value instanceof Value.Str string) {
      out.choice(Tag.STR).text(string.value());
    } else if (value instanceof Value.Regex regex) {
      out.choice(Tag.REGEX).text(regex.source()).text(regex.flags());
    } else if (value instanceof Value.Array array) {
      writeAll(out.choice(Tag.ARRAY), array.items());
    } else if (value instanceof Value.Dict dict) {
      writeEntries(out.choice(Tag.DICT), dict.entries());
    } else {
      throw new NotStorable();
    }
  }

  public static void writeAll(Encoder out, List<Value> values) {
    out.number(values.size());
    for (Value value : values) {
      write(out, value);
    }
  }

  public static void writeEntries(Encoder out, Map<String, Value> entries) {
    out.number(entries.size());
    for (Map.Entry<String, Value> entry : entries.entrySet()) {
      write(out.text(entry.getKey()), entry.getValue());
    }
  }

  public static @Nullable Value read(Decoder in) {
    Tag tag = in.optionalChoice(TAGS);
    return tag == null ? null : read(in, tag);
  }

  private static Value read(Decoder in, Tag tag) {
    return switch (tag) {
      case UNDEFINED -> Value.UNDEFINED;
      case NULL -> Value.NULL;
      case BOOL -> Value.of(in.flag());
      case NUM -> new Value.Num(Double.longBitsToDouble(in.wide()));
      case STR -> new Value.Str(in.text());
      case REGEX -> new Value.Regex(in.text(), in.text());
      case ARRAY -> new Value.Array(readAll(in));
      case DICT -> new Value.Dict(readEntries(in));
    };
  }

  private static List<Value> readAll(Decoder in) {
    List<Value> values = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      values.add(read(in, in.choice(TAGS)));
    }
    return values;
  }

  public static Map<String, Value> readEntries(Decoder in) {
    int count = in.number();
    if (count == 0) {
      return Map.of();
    }
    Map<String, Value> entries = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      entries.put(in.text(), read(in, in.choice(TAGS)));
    }
    return entries;
  }
}
