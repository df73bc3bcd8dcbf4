package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Pattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises the calls and {@code new} expressions that mean something to a bundler. */
final class CallForms {
  private CallForms() {}

  /** The rewritten call; null for an ordinary one. */
  static @Nullable Expr call(ModuleWalk walk, Expr.Call call) {
    List<Expr> arguments = call.arguments();
    if (!arguments.isEmpty() && UrlForms.mayNameWorker(arguments.get(0))) {
      List<Expr> rewritten =
          walk.urls().workerArguments(call.callee(), true, arguments, call.comments());
      if (rewritten != null) {
        return call.with(walk.callee(call.callee()), rewritten);
      }
    }
    if (walk.names.isGlobal(call.callee(), "eval")) {
      walk.links.referToAll();
    }
    Expr root = MemberPath.root(call.callee());
    return switch (root.kind()) {
      case IDENTIFIER -> walk.names.roleOf(root) == FreeNames.Role.NONE ? null : named(walk, call);
      case IMPORT_META -> named(walk, call);
      case CALL ->
          walk.aliases.isCreateRequire(root)
              ? walk.requires().call(call, String.join(".", MemberPath.names(call.callee())))
              : null;
      case IMPORT_CALL -> new DynamicImports(walk).then(call);
      case FUNCTION, ARROW -> immediate(walk, call, root);
      case CONDITIONAL, BINARY -> root == call.callee() ? chosenCallee(walk, call) : null;
      default -> null;
    };
  }

  static @Nullable Expr construct(ModuleWalk walk, Expr.New construction) {
    List<Expr> arguments = construction.arguments();
    if (arguments.isEmpty()) {
      return null;
    }
    if (UrlForms.isModuleUrl(construction)) {
      return walk.urls().asset(construction);
    }
    if (UrlForms.mayNameWorker(arguments.get(0))) {
      List<Expr> rewritten =
          walk.urls()
              .workerArguments(construction.callee(), false, arguments, construction.comments());
      return rewritten == null
          ? null
          : construction.with(walk.urls().workerClass(construction.callee()), rewritten);
    }
    boolean isRequire = walk.names.roleOf(construction.callee()) == FreeNames.Role.REQUIRE;
    return isRequire && arguments.size() == 1 ? walk.requires().construct(construction) : null;
  }

  private static @Nullable Expr named(ModuleWalk walk, Expr.Call call) {
    String name = walk.names.dottedName(call.callee());
    if (name == null) {
      return null;
    }
    boolean hot = walk.options.config().hot();
    return switch (name) {
      case "define" -> walk.amd().define(call);
      case "module.require" -> call.arguments().size() == 1 ? moduleRequire(walk, call) : null;
      case "module.hot.accept", "import.meta.webpackHot.accept" ->
          hot ? HotForms.rewrite(walk, call, true) : null;
      case "module.hot.decline", "import.meta.webpackHot.decline" ->
          hot ? HotForms.rewrite(walk, call, false) : null;
      case "requirejs.config" ->
          walk.freeVariables().usesRequireJs() ? new Expr.Undefined(call.pos()) : null;
      case "System.import" -> walk.freeVariables().usesSystem() ? systemImport(walk, call) : null;
      case "__webpack_is_included__" -> isIncluded(walk, call);
      case "require" -> walk.requires().call(call, "");
      default -> method(walk, call, name);
    };
  }

  private static @Nullable Expr method(ModuleWalk walk, Expr.Call call, String name) {
    if (name.startsWith("require.")) {
      return walk.requires().call(call, name.substring("require.".length()));
    }
    return name.startsWith("import.meta.")
        ? walk.importMeta().call(call, name.substring("import.meta.".length()))
        : null;
  }

  private static Expr moduleRequire(ModuleWalk walk, Expr.Call call) {
    return walk.requires().plainCall(call, walk.held.whole());
  }

  private static @Nullable Expr systemImport(ModuleWalk walk, Expr.Call call) {
    if (call.arguments().size() != 1) {
      return null;
    }
    walk.found.warn(call.pos(), "System.import() is deprecated", "Use import().");
    return walk.expr(
        new Expr.ImportCall(
            call.pos(), call.arguments().get(0), null, ImportPhase.EVALUATION, call.comments()));
  }

  private static @Nullable Expr isIncluded(ModuleWalk walk, Expr.Call call) {
    String request =
        call.arguments().size() == 1
            ? walk.freeVariables().constantRequest(call.arguments().get(0))
            : null;
    if (request == null) {
      return null;
    }
    Findings found = walk.found;
    int dependency =
        found.add(
            found
                .request(DependencyKind.IS_INCLUDED, request, call.arguments().get(0).pos())
                .asWeak(true));
    return found.placeholder(call.pos(), Marker.of(Marker.Kind.IS_INCLUDED, dependency));
  }

  /** {@code (typeof define === "function" ? define : fallback)(...)}, as UMD wrappers write. */
  private static @Nullable Expr chosenCallee(ModuleWalk walk, Expr.Call call) {
    Expr chosen = walk.aliases.chosenName(call.callee());
    return chosen == null ? null : walk.expr(call.with(chosen, call.arguments()));
  }

  /** A function that is called at once may be handed a name that means something to a bundler. */
  private static @Nullable Expr immediate(ModuleWalk walk, Expr.Call call, Expr literal) {
    FunctionDef function = Functions.functionOf(literal);
    List<String> method = MemberPath.names(call.callee());
    if (function == null
        || !(method.isEmpty() || method.equals(List.of("call")))
        || RequestPieces.hasSpread(call.arguments())) {
      return null;
    }
    List<Expr> arguments = new ArrayList<>(call.arguments().size());
    for (Expr argument : call.arguments()) {
      int parameter = arguments.size() - method.size();
      Expr name = parameter < 0 ? null : walk.aliases.chosenName(argument);
      if (parameter >= 0 && parameter < function.parameters().size()) {
        Pattern target = function.parameters().get(parameter);
        if (name != null) {
          walk.names.alias(target, walk.names.roleOf(name));
        } else {
          walk.names.aliasProvided(target, argument);
        }
      }
      arguments.add(name == null ? walk.expr(argument) : walk.aliases.aliasValue(name));
    }
    if (!method.isEmpty() && !arguments.isEmpty() && literal instanceof Expr.FunctionExpr) {
      walk.nextThisName = walk.names.providedStart(call.arguments().get(0));
    }
    return call.with(walk.callee(call.callee()), arguments);
  }
}
