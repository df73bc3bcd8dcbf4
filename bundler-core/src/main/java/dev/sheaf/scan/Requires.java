package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Calls of {@code require} and of its methods. */
final class Requires {
  private final ModuleWalk walk;
  private final Findings found;

  Requires(ModuleWalk walk) {
    this.walk = walk;
    this.found = walk.found;
  }

  /** Whether every branch of {@code a ? "x" : b ? "y" : "z"} is a constant string. */
  static boolean isChoiceOfConstants(Expr expr) {
    return expr instanceof Expr.Conditional choice
        ? isChoiceOfConstants(choice.yes()) && isChoiceOfConstants(choice.no())
        : Constants.string(expr) != null;
  }

  /** Whether the expression is {@code require(request)} and no other form of that function. */
  boolean isPlainCall(Expr expr) {
    return expr instanceof Expr.Call call
        && call.arguments().size() == 1
        && (walk.names.roleOf(call.callee()) == FreeNames.Role.REQUIRE
            || walk.aliases.isCreateRequire(call.callee()))
        && !(call.arguments().get(0) instanceof Expr.ArrayLiteral)
        && !(call.arguments().get(0) instanceof Expr.Spread)
        && !(Constants.of(call.arguments().get(0)) instanceof Value.Array);
  }

  /** {@code require(request)}, given what the code around does with the result. */
  Expr plainCall(Expr.Call call, HeldModules.Reads reads) {
    if (isIgnored(call)) {
      return untouched(call);
    }
    return exportsOf(
        DependencyKind.REQUIRE,
        call.pos(),
        walk.freeVariables().request(call.arguments().get(0)),
        reads);
  }

  /** An expression for the exports of whatever an already rewritten request leads to. */
  Expr exportsOf(DependencyKind kind, int pos, Expr request, HeldModules.Reads reads) {
    String constant = Constants.string(request);
    if (constant != null) {
      Expr local = walk.localModule(constant);
      if (local != null) {
        return local;
      }
      int dependency = found.add(found.request(kind, constant, request.pos()));
      walk.held.attach(reads, dependency, Use.Via.REQUIRE);
      return found.placeholder(pos, Marker.of(Marker.Kind.REQUIRE, dependency));
    }
    if (request instanceof Expr.Conditional choice && hasConstantBranch(choice)) {
      return Trees.conditional(
          choice.test(),
          exportsOf(kind, pos, choice.yes(), reads),
          exportsOf(kind, pos, choice.no(), reads));
    }
    Contexts.Match match = walk.contexts().match(request);
    return Trees.call(
        walk.contexts().function(kind, match, ContextRequest.Mode.SYNC, pos), match.key());
  }

  private static boolean hasConstantBranch(Expr expr) {
    return expr instanceof Expr.Conditional choice
        ? hasConstantBranch(choice.yes()) || hasConstantBranch(choice.no())
        : expr instanceof Expr.Str || RequestPieces.isJoin(expr);
  }

  /** {@code new require(request)}, which some old packages write. */
  Expr construct(Expr.New call) {
    Expr exports =
        exportsOf(
            DependencyKind.REQUIRE,
            call.pos(),
            walk.freeVariables().request(call.arguments().get(0)),
            walk.held.whole());
    Marker marker = found.markerOf(exports);
    if (marker == null || marker.kind() != Marker.Kind.REQUIRE) {
      return Trees.construct(Trees.thunk(false, exports));
    }
    return Trees.construct(
        found.runtime(call.pos(), ""),
        found.placeholder(call.pos(), Marker.of(Marker.Kind.ID, marker.index())));
  }

  /** A call of {@code require} or of one of its methods; null if it is none that we know. */
  @Nullable Expr call(Expr.Call call, String method) {
    List<Expr> arguments = call.arguments();
    if (RequestPieces.hasSpread(arguments)) {
      return null;
    }
    boolean single = arguments.size() == 1;
    return switch (method) {
      case "" -> otherCall(call);
      case "resolve", "resolveWeak" -> single ? resolve(call, method.equals("resolveWeak")) : null;
      case "include" -> single && walk.options.allows("requireInclude") ? include(call) : null;
      case "ensure" ->
          arguments.size() >= 2 && walk.options.allows("requireEnsure") ? ensure(call) : null;
      case "context" ->
          walk.options.allows("requireContext")
              ? walk.contexts().requireContext(call.pos(), walk.exprs(arguments))
              : null;
      case "config" ->
          walk.options.parser().get("requireJs").isTruthy() ? new Expr.Undefined(call.pos()) : null;
      default -> null;
    };
  }

  private @Nullable Expr otherCall(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    if (isPlainCall(call)) {
      return plainCall(call, walk.held.whole());
    }
    // Browserify's prelude falls back on the host's require with require(name, true).
    boolean isBrowserify =
        arguments.size() == 2 && Value.TRUE.equals(Constants.primitive(arguments.get(1)));
    if (isBrowserify && walk.options.allows("browserify")) {
      return untouched(call);
    }
    return arguments.isEmpty() || walk.options.amd().isFalse() ? null : walk.amd().require(call);
  }

  private boolean isIgnored(Expr.Call call) {
    return !call.comments().isEmpty()
        && walk.options.parser().get("commonjsMagicComments").isTruthy()
        && new MagicComments(found, call.comments()).isIgnored();
  }

  /** The same call on the host's own {@code require}. */
  private Expr untouched(Expr.Call call) {
    return call.with(
        MemberPath.withRoot(call.callee(), walk.freeVariables().hostRequire(call.pos())),
        walk.exprs(call.arguments()));
  }

  private Expr resolve(Expr.Call call, boolean weak) {
    return isIgnored(call)
        ? untouched(call)
        : idOf(call.pos(), walk.freeVariables().request(call.arguments().get(0)), weak);
  }

  private Expr idOf(int pos, Expr request, boolean weak) {
    String constant = Constants.string(request);
    if (constant != null) {
      int dependency =
          found.add(
              found.request(DependencyKind.REQUIRE_RESOLVE, constant, request.pos()).asWeak(weak));

      return found.placeholder(pos, Marker.of(Marker.Kind.ID, dependency));
    }
    if (request instanceof Expr.Conditional choice && hasConstantBranch(choice)) {
      return Trees.conditional(
          choice.test(), idOf(pos, choice.yes(), weak), idOf(pos, choice.no(), weak));
    }
    Contexts.Match match = walk.contexts().match(request);
    ContextRequest.Mode mode = weak ? ContextRequest.Mode.WEAK : ContextRequest.Mode.SYNC;
    return Trees.invoke(
        walk.contexts().function(DependencyKind.REQUIRE_RESOLVE, match, mode, pos),
        "resolve",
        match.key());
  }

  private @Nullable Expr include(Expr.Call call) {
    Expr request = call.arguments().get(0);
    String constant = Constants.string(request);
    if (constant == null) {
      return null;
    }
    if (!walk.options.parser().get("requireInclude").isPresent()) {
      found.warn(
          call.pos(),
          "require.include() is deprecated",
          "Set module.parser.javascript.requireInclude to true to go on using it.");
    }
    found.add(found.request(DependencyKind.REQUIRE_INCLUDE, constant, request.pos()));
    return new Expr.Undefined(call.pos());
  }

  /** {@code require.ensure(requests, callback, onError, chunkName)}; the last two are optional. */
  private @Nullable Expr ensure(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    Value requests = Constants.of(arguments.get(0));
    if (requests == null || requests.strings().size() != requests.items().size()) {
      return null;
    }
    String name =
        arguments.size() > 2 ? Constants.string(arguments.get(arguments.size() - 1)) : null;
    boolean hasErrorCallback = arguments.size() == 4 || (arguments.size() == 3 && name == null);
    int outer = found.block;
    int start = Math.max(call.pos(), 0);
    ChunkHints hints = ChunkHints.NONE.named(name == null || name.isEmpty() ? null : name);
    int block =
        found.add(
            new AsyncBlock(
                AsyncBlock.Kind.REQUIRE_ENSURE,
                outer,
                hints,
                "",
                start,
                found.endOf(start),
                Map.of()));
    found.block = block;
    for (String request : requests.strings()) {
      found.add(found.request(DependencyKind.REQUIRE_ENSURE, request, arguments.get(0).pos()));
    }
    List<Pattern> parameters = Functions.parametersOf(arguments.get(1));
    if (parameters == null) {
      found.block = outer;
    } else if (!parameters.isEmpty()) {
      walk.names.alias(parameters.get(0), FreeNames.Role.REQUIRE);
    }
    Expr callback = walk.expr(arguments.get(1));
    found.block = outer;
    Expr loaded = found.placeholder(call.pos(), Marker.of(Marker.Kind.LOAD, block));
    Expr ran =
        Trees.invoke(
            loaded,
            "then",
            Trees.invoke(callback, "bind", Trees.nullValue(), found.runtime(Expr.NO_POS, "")));
    return Trees.invoke(
        ran,
        "catch",
        hasErrorCallback ? walk.expr(arguments.get(2)) : found.runtime(Expr.NO_POS, "oe"));
  }
}
