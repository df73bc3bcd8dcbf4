package dev.sheaf.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Property;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * {@code import.meta.glob}: an object with an import, or a function that imports, for each file.
 */
final class GlobImports {
  private static final List<String> OPTIONS =
      List.of("eager", "import", "query", "base", "exhaustive", "caseSensitive");

  private final ModuleWalk walk;
  private final Findings found;
  private final String root;
  private final String folder;

  GlobImports(ModuleWalk walk) {
    this.walk = walk;
    found = walk.found;
    root = FilePaths.of(walk.options.config().context());
    folder =
        walk.options.resourcePath().isEmpty()
            ? root
            : FilePaths.parent(walk.options.resourcePath());
  }

  Expr rewrite(int pos, List<Expr> arguments) {
    Value patterns = arguments.isEmpty() ? null : Constants.of(arguments.get(0));
    Value options = arguments.size() < 2 ? Value.emptyDict() : Constants.of(arguments.get(1));
    GlobListing listing = walk.options.globs();
    if (patterns == null || patterns.strings().isEmpty() || !(options instanceof Value.Dict)) {
      found.error(pos, "The patterns and options of import.meta.glob must be literals", null);
      return Trees.object(List.of());
    }
    for (String option : options.entries().keySet()) {
      if (!OPTIONS.contains(option)) {
        found.error(
            pos,
            "import.meta.glob has no option '" + option + "'",
            Suggestions.didYouMean(option, OPTIONS));
      } else if (!hasRightType(option, options.get(option))) {
        found.warn(pos, "The option '" + option + "' of import.meta.glob has the wrong type", null);
      }
    }
    String query = query(options.get("query"));
    String name = options.get("import").string("*");
    List<String> path = name.equals("*") ? List.of() : List.of(name);
    List<Property> properties = new ArrayList<>();
    for (Map.Entry<String, String> file :
        filesByKey(listing, patterns.strings(), options).entrySet()) {
      String request =
          FilePaths.relativeRequest(folder, file.getValue()).replace("#", "\0#") + query;
      Expr value =
          options.get("eager").isTruthy() ? eager(request, path, pos) : lazy(request, path, pos);
      properties.add(Trees.property(file.getKey(), value));
    }
    return new Expr.ObjectLiteral(pos, properties);
  }

  private static boolean hasRightType(String option, Value value) {
    return switch (option) {
      case "import", "base" -> value instanceof Value.Str;
      case "query" -> value instanceof Value.Str || value instanceof Value.Dict;
      default -> value instanceof Value.Bool;
    };
  }

  private Map<String, String> filesByKey(
      GlobListing listing, List<String> patterns, Value options) {
    boolean hasBase = options.get("base").isPresent();
    String base = hasBase ? locate(folder, options.get("base").string(".")) : folder;
    boolean caseSensitive = options.get("caseSensitive").bool(true);
    Map<String, String> files = new TreeMap<>();
    List<GlobListing.Search> excluded = new ArrayList<>();
    for (String written : patterns) {
      boolean excludes = written.startsWith("!");
      String pattern = excludes ? written.substring(1) : written;
      boolean fromRoot = pattern.startsWith("/");
      String start = fromRoot ? root : excludes && pattern.startsWith("**") ? "/" : base;
      GlobListing.Search search =
          GlobListing.Search.of(start, fromRoot ? "." + pattern : pattern, caseSensitive);
      if (excludes) {
        excluded.add(search);
        continue;
      }
      for (String file : listing.find(search, options.get("exhaustive").isTruthy())) {
        files.put(
            fromRoot && !hasBase
                ? "/" + FilePaths.relative(root, file)
                : FilePaths.relativeRequest(base, file),
            file);
      }
    }
    for (GlobListing.Search search : excluded) {
      files.values().removeIf(search::matches);
    }
    return files;
  }

  /** A path that starts with a slash is in the project, not in the file system. */
  private String locate(String base, String path) {
    return path.startsWith("/")
        ? FilePaths.resolve(root, "." + path)
        : FilePaths.resolve(base, path);
  }

  private static String query(Value query) {
    List<String> pairs = new ArrayList<>();
    for (Map.Entry<String, Value> entry : query.entries().entrySet()) {
      String text = Constants.text(entry.getValue());
      pairs.add(
          URLEncoder.encode(entry.getKey(), UTF_8)
              + "="
              + URLEncoder.encode(text == null ? "" : text, UTF_8));
    }
    String text = query.string(String.join("&", pairs));
    return text.isEmpty() || text.startsWith("?") ? text : "?" + text;
  }

  private Expr eager(String request, List<String> path, int pos) {
    int dependency = found.add(found.request(DependencyKind.IMPORT_META_CONTEXT, request, pos));
    found.keep(Use.read(dependency, Use.Via.DYNAMIC_IMPORT, path));
    return Trees.members(
        found.placeholder(pos, Marker.of(Marker.Kind.NAMESPACE, dependency)), path);
  }

  private Expr lazy(String request, List<String> path, int pos) {
    boolean arrow = walk.options.config().output().environment().arrowFunction();
    Expr.ImportCall call =
        new Expr.ImportCall(
            pos, new Expr.Str(pos, request), null, ImportPhase.EVALUATION, List.of());
    Expr namespace = new DynamicImports(walk).rewrite(call, walk.held.reading(path, false), false);
    if (path.isEmpty()) {
      return Trees.thunk(arrow, namespace);
    }
    Expr.Identifier loaded = found.newParameter("namespace");
    Expr pick =
        Trees.function(
            arrow,
            List.of(Trees.binding(loaded)),
            List.of(Trees.returning(Trees.members(loaded, path))));
    return Trees.thunk(arrow, Trees.invoke(namespace, "then", pick));
  }
}
