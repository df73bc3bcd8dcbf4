package dev.sheaf.resolve;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed {@code package.json}, and the folder that it describes. */
public record PackageJson(String folder, Value data) {
  public String path() {
    return FilePaths.child(folder, "package.json");
  }

  public @Nullable String name() {
    return data.get("name").stringOrNull();
  }

  public @Nullable String version() {
    return data.get("version").stringOrNull();
  }

  /** The value at a path of keys. */
  public Value field(List<String> keys) {
    Value value = data;
    for (int i = 0; i < keys.size(); i++) {
      value = value.get(keys.get(i));
    }
    return value;
  }

  /** The version range that this package asks of another, in any kind of dependency. */
  public @Nullable String rangeOf(String dependency) {
    for (String kind :
        List.of("dependencies", "devDependencies", "peerDependencies", "optionalDependencies")) {
      String range = data.get(kind).get(dependency).stringOrNull();
      if (range != null) {
        return range;
      }
    }
    return null;
  }

  /** The first of these fields that is set. */
  Value firstField(List<List<String>> fields) {
    for (int i = 0; i < fields.size(); i++) {
      Value field = field(fields.get(i));
      if (field.isTruthy()) {
        return field;
      }
    }
    return Value.UNDEFINED;
  }

  /** What a message calls it. */
  String label() {
    String name = name();
    return name != null ? "the package '" + name + "'" : path();
  }
}
