package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.resolve.Packages;
import java.util.List;

/**
 * A plugin or preset in a Babel config.
 *
 * @param request its name or path, or the function or object that a script gave
 * @param folder where its name is resolved from
 * @param options {@code false} switches it off
 * @param identity what tells it from the others: its short name, and its alias if it has one
 */
record BabelItem(Value request, String folder, Value options, String name, String identity) {
  /** {@code kind} is "plugin" or "preset". */
  static BabelItem of(Value entry, String folder, String kind) {
    List<Value> parts = entry instanceof Value.Array array ? array.items() : List.of(entry);
    Value request = parts.isEmpty() ? Value.UNDEFINED : parts.get(0);
    String name = request instanceof Value.Str text ? shortName(text.value(), folder, kind) : "";
    String identity =
        name.isEmpty() ? "" : name + (parts.size() > 2 ? " " + parts.get(2).string("") : "");
    return new BabelItem(
        request, folder, parts.size() > 1 ? parts.get(1) : Value.UNDEFINED, name, identity);
  }

  /**
   * One spelling for the many that Babel takes: {@code @babel/plugin-proposal-x}, Babel 6's {@code
   * transform-es2015-x} and a path into either package all are {@code transform-x}. A file of the
   * project's own is its absolute path.
   */
  private static String shortName(String request, String folder, String kind) {
    String name =
        FilePaths.withForwardSlashes(
            request.startsWith("module:") ? request.substring("module:".length()) : request);
    if (FilePaths.isRelative(name) || FilePaths.isAbsolute(name)) {
      String path = FilePaths.resolve(folder, name);
      int packages = path.lastIndexOf("/node_modules/");
      if (packages < 0) {
        return path;
      }
      name = path.substring(packages + "/node_modules/".length());
      String subpath = name.substring(Packages.nameIn(name).length());
      boolean isMain =
          subpath.startsWith("/dist/")
              || List.of("/index.js", "/lib/index.js", "/src/index.js", "/build/index.js")
                  .contains(subpath);
      name = isMain ? Packages.nameIn(name) : withoutSuffix(withoutSuffix(name, ".js"), ".cjs");
    }
    // "@scope/babel-plugin-x" may be written "@scope/x", and "@scope/babel-plugin" just "@scope".
    name = withoutSuffix(name.replace("/babel-" + kind + "-", "/"), "/babel-" + kind);
    name = withoutPrefix(withoutPrefix(withoutPrefix(name, "@babel/"), "babel-"), kind + "-");
    if (name.startsWith("proposal-")) {
      name = "transform-" + name.substring("proposal-".length());
    }
    return name.startsWith("transform-es2015-")
        ? "transform-" + name.substring("transform-es2015-".length())
        : name;
  }

  private static String withoutPrefix(String text, String prefix) {
    return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
  }

  private static String withoutSuffix(String text, String suffix) {
    return text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
  }

  /** How the summary names it. */
  String label(String root) {
    return name.isEmpty()
        ? "that is written inline"
        : FilePaths.isAbsolute(name)
            ? FilePaths.relativeRequest(root, name)
            : request.string(name).startsWith("/") ? name : request.string(name);
  }

  Value toValue() {
    return Value.dict()
        .put("request", request)
        .put("folder", folder)
        .put("options", options)
        .put("name", name)
        .build();
  }
}
