package dev.sheaf.sourcemap;

import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads, writes and composes whole source maps. */
public final class SourceMaps {
  private SourceMaps() {}

  /** The map from the text that {@code later} describes back to the sources of {@code earlier}. */
  public static SourceMap compose(SourceMap later, SourceMap earlier) {
    return Mappings.decode(later).through(Mappings.decode(earlier)).toSourceMap();
  }

  /**
   * Reads a map's JSON form, plain or with {@code sections}, and puts its {@code sourceRoot} before
   * its sources. A null source gets an empty name. Returns null for anything that is not a map.
   */
  public static @Nullable SourceMap fromValue(Value json) {
    if (json.get("sections") instanceof Value.Array sections) {
      return Sections.join(sections.items());
    }
    String mappings = json.get("mappings").stringOrNull();
    if (mappings == null) {
      return null;
    }
    String root = json.get("sourceRoot").string("");
    String prefix = root.isEmpty() || root.endsWith("/") ? root : root + "/";
    List<String> sources = new ArrayList<>();
    for (Value source : json.get("sources").items()) {
      String name = source.string("");
      sources.add(
          name.isEmpty() || name.contains("://")
              ? name
              : prefix + (name.startsWith("/") && !prefix.isEmpty() ? name.substring(1) : name));
    }
    List<@Nullable String> contents = new ArrayList<>();
    for (Value content : json.get("sourcesContent").items()) {
      contents.add(content.stringOrNull());
    }
    List<String> names = new ArrayList<>();
    for (Value name : json.get("names").items()) {
      names.add(name.string(""));
    }
    return new SourceMap(sources, contents, names, mappings);
  }

  /** The JSON form of a map. {@code file} names the generated file. */
  public static Value.Dict toValue(SourceMap map, @Nullable String file) {
    Value.DictBuilder json = Value.dict().put("version", 3);
    if (file != null) {
      json.put("file", file);
    }
    json.put("mappings", map.mappings()).put("sources", Value.ofStrings(map.sources()));
    if (!map.sourcesContent().isEmpty()) {
      List<Value> contents = new ArrayList<>();
      for (String content : map.sourcesContent()) {
        contents.add(content == null ? Value.NULL : Value.of(content));
      }
      json.put("sourcesContent", new Value.Array(contents));
    }
    return json.put("names", Value.ofStrings(map.names())).build();
  }
}
