package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** AMD's {@code define}, and its asynchronous {@code require}. */
final class AmdForms {
  private static final List<Expr> COMMONJS_WRAPPER =
      List.of(Trees.string("require"), Trees.string("exports"), Trees.string("module"));

  /**
   * A module that {@code define("name", ...)} made. It is the file's export unless the file itself
   * asks for it, which is known only later.
   *
   * @param isAskedFor the marker of a flag that says so
   */
  private record LocalModule(String name, Expr.Identifier module, int isAskedFor) {
    Expr exports() {
      return Trees.member(module, "exports");
    }
  }

  private final ModuleWalk walk;
  private final Findings found;
  private final Map<String, LocalModule> localModules = new HashMap<>();

  AmdForms(ModuleWalk walk) {
    this.walk = walk;
    this.found = walk.found;
  }

  /** The exports of a module that this file defined under that name; null if there is none. */
  @Nullable Expr localModule(String name) {
    LocalModule module = localModules.get(name);
    if (module == null) {
      return null;
    }
    found.markers.set(module.isAskedFor(), Marker.of(Marker.Kind.FLAG, 1));
    return module.exports();
  }

  /** {@code define(name, requests, factory)}, of which only the last is needed; null if unclear. */
  @Nullable Expr define(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    if (arguments.isEmpty() || arguments.size() > 3 || RequestPieces.hasSpread(arguments)) {
      return null;
    }
    String name = arguments.size() > 1 ? Constants.string(arguments.get(0)) : null;
    boolean hasRequests = arguments.size() == (name == null ? 2 : 3);
    List<Expr> requests =
        hasRequests ? requestsOf(arguments.get(arguments.size() - 2)) : COMMONJS_WRAPPER;
    if (requests == null || (arguments.size() == 3 && name == null)) {
      return null;
    }
    walk.commonJs.giveUp();
    Expr factory = arguments.get(arguments.size() - 1);
    Expr.Identifier result = found.declare("defined", null);
    Expr isDefined = Trees.binary(result, BinaryOp.STRICT_NE, Trees.undefined());
    Expr fileModule = found.module(call.pos(), "");
    if (name == null) {
      List<Expr> values = valuesOf(requests, null, factory);
      Expr run =
          Trees.assign(result, run(walk.expr(factory), found.exports(Expr.NO_POS), values, result));
      return Trees.sequence(
          List.of(
              run,
              Trees.binary(
                  isDefined,
                  BinaryOp.AND,
                  Trees.assign(Trees.member(fileModule, "exports"), result))));
    }
    Expr isAskedFor = found.placeholder(Expr.NO_POS, Marker.of(Marker.Kind.FLAG, 0));
    LocalModule local =
        new LocalModule(name, found.declare("definedModule", null), found.markers.size() - 1);
    Expr own =
        Trees.object(
            List.of(
                Trees.property("id", Trees.string(name)),
                Trees.property("exports", Trees.object(List.of()))));
    Expr choose = Trees.assign(local.module(), Trees.conditional(isAskedFor, own, fileModule));
    List<Expr> values = valuesOf(requests, local, factory);
    Expr run = Trees.assign(result, run(walk.expr(factory), local.exports(), values, result));
    localModules.put(name, local);
    return Trees.sequence(
        List.of(
            choose,
            run,
            Trees.binary(isDefined, BinaryOp.AND, Trees.assign(local.exports(), result))));
  }

  /** Calls the factory if it is a function; anything else is the module's value. */
  private static Expr run(Expr factory, Expr exports, List<Expr> values, Expr.Identifier scratch) {
    if (Functions.functionOf(factory) != null) {
      return apply(factory, exports, values);
    }
    return Trees.conditional(
        Trees.hasType(Trees.assign(scratch, factory), "function"),
        apply(scratch, exports, values),
        scratch);
  }

  private static Expr apply(Expr function, Expr receiver, List<Expr> values) {
    return Trees.invoke(function, "apply", receiver, Trees.array(values));
  }

  /** {@code require(requests, callback, onError)}. */
  @Nullable Expr require(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    List<Expr> requests = requestsOf(arguments.get(0));
    if (arguments.size() > 3) {
      return null;
    }
    if (requests == null) {
      String message =
          "The requests of this AMD require() are not a list that can be read at build time";
      found.error(call.pos(), message, "Write them as an array literal.");
      return Trees.throwing(call.pos(), message, null);
    }
    int outer = found.block;
    int start = Math.max(call.pos(), 0);
    int block =
        found.add(
            new AsyncBlock(
                AsyncBlock.Kind.AMD_REQUIRE,
                outer,
                ChunkHints.NONE,
                "",
                start,
                found.endOf(start),
                Map.of()));
    found.block = block;
    Expr callback = arguments.size() > 1 ? arguments.get(1) : null;
    List<Expr> values = valuesOf(requests, null, callback);
    Expr body =
        callback == null
            ? Trees.array(values)
            : apply(walk.expr(callback), Trees.nullValue(), values);
    found.block = outer;
    boolean arrow =
        callback instanceof Expr.Arrow
            || walk.options.config().output().environment().arrowFunction();
    Expr then = Trees.function(arrow, List.of(), List.of(Trees.statement(body)));
    Expr ran =
        Trees.invoke(
            found.placeholder(call.pos(), Marker.of(Marker.Kind.LOAD, block)), "then", then);
    return Trees.invoke(
        ran,
        "catch",
        arguments.size() > 2 ? walk.expr(arguments.get(2)) : found.runtime(Expr.NO_POS, "oe"));
  }

  private static @Nullable List<Expr> requestsOf(Expr list) {
    if (list instanceof Expr.ArrayLiteral array) {
      return RequestPieces.hasSpread(array.elements()) ? null : array.elements();
    }
    if (!(Constants.of(list) instanceof Value.Array array)) {
      return null;
    }
    List<Expr> requests = new ArrayList<>();
    for (String request : array.strings()) {
      requests.add(new Expr.Str(list.pos(), request));
    }
    return requests;
  }

  /** What the callback is given. A parameter that gets {@code require} is followed as such. */
  private List<Expr> valuesOf(
      List<Expr> requests, @Nullable LocalModule local, @Nullable Expr callback) {
    List<Pattern> parameters = callback == null ? null : Functions.parametersOf(callback);
    List<Expr> values = new ArrayList<>();
    for (Expr written : requests) {
      Expr request = walk.expr(written);
      String name = Constants.string(request);
      if ("require".equals(name) && parameters != null && values.size() < parameters.size()) {
        walk.names.alias(parameters.get(values.size()), FreeNames.Role.REQUIRE);
      }
      Expr known = name == null ? null : knownValue(name, local, request.pos());
      values.add(
          known != null
              ? known
              : walk.requires()
                  .exportsOf(DependencyKind.AMD, request.pos(), request, walk.held.whole()));
    }
    return values;
  }

  private @Nullable Expr knownValue(String request, @Nullable LocalModule local, int pos) {
    if (request.equals("exports") || request.equals("module")) {
      walk.commonJs.giveUp();
    }
    return switch (request) {
      case "require" -> found.runtime(pos, "");
      case "exports" -> local == null ? found.exports(pos) : local.exports();
      case "module" -> local == null ? found.module(pos, "*") : local.module();
      default ->
          local != null && request.startsWith(".")
              ? localModule(relativeTo(local.name(), request))
              : null;
    };
  }

  /** The name that {@code "../b"} means inside the module named {@code "x/y/a"}. */
  private static String relativeTo(String moduleName, String request) {
    ArrayDeque<String> segments = new ArrayDeque<>(List.of(moduleName.split("/", -1)));
    segments.removeLast();
    for (String segment : request.split("/", -1)) {
      if (segment.equals("..")) {
        segments.pollLast();
      } else if (!segment.equals(".")) {
        segments.add(segment);
      }
    }
    return String.join("/", segments);
  }
}
