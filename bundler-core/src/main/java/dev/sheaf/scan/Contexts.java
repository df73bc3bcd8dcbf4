package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Requests that stand for many files: computed ones, {@code require.context} and its relatives. */
final class Contexts {
  private static final Value.Regex ANY_FILE = new Value.Regex("^\\.\\/.*$", "");
  private static final List<String> MODES =
      List.of("sync", "eager", "weak", "async-weak", "lazy", "lazy-once");
  private static final List<String> OPTIONS =
      List.of(
          "recursive",
          "regExp",
          "include",
          "exclude",
          "mode",
          "chunkName",
          "exports",
          "prefetch",
          "preload",
          "fetchPriority");

  /**
   * The files that a computed request can mean.
   *
   * @param key the expression that picks one of them at run time
   */
  record Match(
      String folder,
      boolean recursive,
      Value.@Nullable Regex pattern,
      @Nullable String critical,
      Expr key) {
    ContextRequest toRequest(ContextRequest.Mode mode) {
      return new ContextRequest(
          recursive,
          pattern,
          null,
          null,
          mode,
          ContextRequest.Result.EXPORTS,
          ChunkHints.NONE,
          null,
          critical);
    }
  }

  private final Findings found;
  private final ScanOptions options;

  Contexts(Findings found, ScanOptions options) {
    this.found = found;
    this.options = options;
  }

  static ContextRequest.Mode mode(String name) {
    return ContextRequest.Mode.values()[MODES.indexOf(name)];
  }

  /** Splits {@code "./pages/" + name + ".js"} into a folder and a pattern for the files in it. */
  Match match(Expr request) {
    RequestPieces pieces = RequestPieces.of(request);
    Value parser = options.parser();
    if (pieces.prefix().isEmpty() && pieces.suffix().isEmpty()) {
      return fallback(
          "exprContext", "the request is an expression, so no file can be bundled for it", request);
    }
    int slash = pieces.prefix().lastIndexOf('/');
    String folder = slash < 0 ? "." : pieces.prefix().substring(0, slash);
    String prefix = slash < 0 ? pieces.prefix() : "." + pieces.prefix().substring(slash);
    int query = pieces.suffix().indexOf('?');
    query = query < 0 ? pieces.suffix().indexOf('#') : query;
    String suffix = query < 0 ? pieces.suffix() : pieces.suffix().substring(0, query);
    RequestPieces key = pieces.withEnds(prefix, suffix);
    String unknown =
        parser.get("wrappedContextRegExp") instanceof Value.Regex regex ? regex.source() : ".*";
    return new Match(
        withPlainHashes(folder) + (query < 0 ? "" : pieces.suffix().substring(query)),
        options.allows("wrappedContextRecursive"),
        new Value.Regex(key.pattern(unknown), ""),
        parser.get("wrappedContextCritical").isTruthy()
            ? "a part of the request is an expression"
            : null,
        key.toExpr());
  }

  /** More of the path follows the folder, so a {@code #} in it starts no fragment. */
  private static String withPlainHashes(String folder) {
    int start = folder.lastIndexOf('!') + 1;
    String path = folder.substring(start);
    return path.indexOf('#') <= 0 || path.contains("\0")
        ? folder
        : folder.substring(0, start) + path.replace("#", "\0#");
  }

  /** The context that the options starting with {@code prefix} describe; by default it is empty. */
  private Match fallback(String prefix, String reason, Expr key) {
    Value pattern = options.parser().get(prefix + "RegExp");
    return new Match(
        options.parser().get(prefix + "Request").string("."),
        options.allows(prefix + "Recursive"),
        pattern instanceof Value.Regex regex ? regex : pattern.isTruthy() ? ANY_FILE : null,
        options.allows(prefix + "Critical") ? reason : null,
        key);
  }

  /** The function of a context that is bundled with the module. */
  Expr function(DependencyKind kind, Match match, ContextRequest.Mode mode, int pos) {
    return found.require(
        found.request(kind, match.folder(), pos).withContext(match.toRequest(mode)), pos);
  }

  /** What {@code require} becomes when it is passed around as a value. */
  Expr unknownRequire(int pos) {
    String reason = "'require' is used as a value, so what it loads cannot be bundled";
    return function(
        DependencyKind.REQUIRE,
        fallback("unknownContext", reason, Trees.undefined()),
        ContextRequest.Mode.SYNC,
        pos);
  }

  /** {@code require.context(folder, recursive, pattern, mode)}; null if those are not constant. */
  @Nullable Expr requireContext(int pos, List<Expr> arguments) {
    Value[] values = {Value.UNDEFINED, Value.TRUE, ANY_FILE, Value.of("sync")};
    for (int i = 0; i < arguments.size() && i < values.length; i++) {
      Value value = constant(arguments.get(i));
      values[i] = value == null ? Value.UNDEFINED : value;
    }
    if (!(values[0] instanceof Value.Str folder)
        || !(values[1] instanceof Value.Bool recursive)
        || !(values[2] instanceof Value.Regex pattern)
        || !MODES.contains(values[3].string(""))) {
      return null;
    }
    Match match = new Match(folder.value(), recursive.value(), pattern, null, Trees.undefined());
    return function(DependencyKind.REQUIRE_CONTEXT, match, mode(values[3].string("")), pos);
  }

  /** A constant argument, which may also be {@code new RegExp} of constant strings. */
  private @Nullable Value constant(Expr expr) {
    if (!(expr instanceof Expr.New made)
        || !(made.callee() instanceof Expr.Identifier name)
        || !name.name().equals("RegExp")
        || !found.symbols().isUnbound(name.symbol())
        || made.arguments().isEmpty()) {
      return Constants.of(expr);
    }
    String source = Constants.string(made.arguments().get(0));
    String flags = made.arguments().size() > 1 ? Constants.string(made.arguments().get(1)) : "";
    return source == null || flags == null ? null : new Value.Regex(source, flags);
  }

  /** {@code import.meta.webpackContext(folder, options)}. */
  Expr importMetaContext(int pos, List<Expr> arguments) {
    String folder = arguments.isEmpty() ? null : Constants.string(arguments.get(0));
    int reported = found.diagnostics.size();
    Value given = arguments.size() < 2 ? Value.emptyDict() : readOptions(arguments.get(1));
    if (folder == null) {
      found.error(pos, "The folder of import.meta.webpackContext must be a constant string", null);
    }
    if (folder == null || found.diagnostics.size() > reported) {
      return Trees.undefined();
    }
    ContextRequest request =
        new ContextRequest(
            given.get("recursive").bool(true),
            given.get("regExp") instanceof Value.Regex regex ? regex : ANY_FILE,
            given.get("include") instanceof Value.Regex regex ? regex : null,
            given.get("exclude") instanceof Value.Regex regex ? regex : null,
            mode(given.get("mode").string("sync")),
            ContextRequest.Result.EXPORTS,
            new ChunkHints(
                given.get("chunkName").stringOrNull(),
                MagicComments.order(given.get("prefetch")),
                MagicComments.order(given.get("preload")),
                given.get("fetchPriority").stringOrNull()),
            given.get("exports").isPresent() ? firstNames(given.get("exports")) : null,
            null);
    return found.require(
        found.request(DependencyKind.IMPORT_META_CONTEXT, folder, pos).withContext(request), pos);
  }

  /** The options that are right. Each of the others is reported. */
  private Value readOptions(Expr literal) {
    Map<String, Value> right = new LinkedHashMap<>();
    if (!(literal instanceof Expr.ObjectLiteral object)) {
      found.error(
          literal.pos(),
          "The options of import.meta.webpackContext must be an object literal",
          null);
      return Value.emptyDict();
    }
    for (Property property : object.properties()) {
      String name =
          property.kind() == Property.Kind.VALUE ? MemberPath.nameOf(property.key()) : null;
      Value value = constant(property.value());
      if (name == null || !OPTIONS.contains(name)) {
        String hint = name == null ? null : Suggestions.didYouMean(name, OPTIONS);
        found.error(property.value().pos(), "import.meta.webpackContext has no such option", hint);
        continue;
      }
      String expected = mismatch(name, value == null ? Value.UNDEFINED : value);
      if (expected != null || value == null) {
        found.error(property.value().pos(), "The option '" + name + "' must be " + expected, null);
      } else {
        right.put(name, value);
      }
    }
    return new Value.Dict(right);
  }

  /** What the option should have been, or null if it is right. */
  private static @Nullable String mismatch(String option, Value value) {
    return switch (option) {
      case "recursive" -> value instanceof Value.Bool ? null : "true or false";
      case "mode" -> MODES.contains(value.string("")) ? null : "one of " + String.join(", ", MODES);
      case "chunkName" -> value instanceof Value.Str ? null : "a string";
      case "exports" ->
          value.isPresent() && firstNames(value).size() == value.items().size()
              ? null
              : "a name or a list of names";
      case "prefetch", "preload" ->
          value instanceof Value.Bool || value instanceof Value.Num
              ? null
              : "true, false or a number";
      case "fetchPriority" ->
          List.of("low", "high", "auto").contains(value.string(""))
              ? null
              : "one of low, high, auto";
      default -> value instanceof Value.Regex ? null : "a regular expression";
    };
  }

  /** The first name of each export path, where a path may be a single name. */
  private static List<String> firstNames(Value exports) {
    List<String> names = new ArrayList<>();
    for (Value path : exports.items()) {
      if (!path.strings().isEmpty()) {
        names.add(path.strings().get(0));
      }
    }
    return names;
  }
}
