package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.loader.RuleFacts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code import()}, with its magic comments. */
final class DynamicImports {
  private static final List<String> MODES = List.of("lazy", "lazy-once", "eager", "weak");

  private final ModuleWalk walk;
  private final Findings found;

  DynamicImports(ModuleWalk walk) {
    this.walk = walk;
    this.found = walk.found;
  }

  /** The call in {@code await import()}; null for any other expression. */
  static Expr.@Nullable ImportCall awaited(Expr expr) {
    return expr instanceof Expr.Await await && await.value() instanceof Expr.ImportCall call
        ? call
        : null;
  }

  /** {@code import().then(callback)}, where the callback's parameter shows what is used. */
  @Nullable Expr then(Expr.Call then) {
    if (!(then.callee() instanceof Expr.Member method)
        || !(method.object() instanceof Expr.ImportCall call)
        || !method.name().equals("then")
        || then.arguments().isEmpty()) {
      return null;
    }
    Expr callback = then.arguments().get(0);
    FunctionDef function = Functions.functionOf(callback);
    if (function == null || (callback instanceof Expr.FunctionExpr && walk.names.usesArguments())) {
      return null;
    }
    List<Pattern> parameters = function.parameters();
    HeldModules.Reads reads =
        parameters.isEmpty() ? walk.held.nothing() : walk.held.storedInto(parameters.get(0));
    return then.with(
        method.withObject(rewrite(call, reads, !parameters.isEmpty())),
        walk.exprs(then.arguments()));
  }

  /**
   * @param reads what the code around does with the namespace
   * @param analysed whether that was really looked into, so that {@code webpackExports} is needless
   */
  Expr rewrite(Expr.ImportCall call, HeldModules.Reads reads, boolean analysed) {
    Expr specifier = walk.expr(call.specifier());
    MagicComments comments = new MagicComments(found, call.comments());
    if (!walk.options.allows("import") || comments.isIgnored()) {
      return new Expr.ImportCall(
          call.pos(), specifier, walk.optional(call.options()), call.phase(), call.comments());
    }
    ImportBindings.rejectPhase(found, call.phase(), call.pos());
    if (comments.get("webpackEntryOptions").isPresent()) {
      found.warn(
          call.pos(), "'webpackEntryOptions' is for workers, and has no effect in import()", null);
    }
    HeldModules.Reads used = reads;
    List<String> exports = comments.exports();
    if (exports != null && analysed && reads.isSelective()) {
      found.warn(
          call.pos(),
          "'webpackExports' is not needed here: the code shows which exports it uses",
          "Remove the comment.");
    } else if (exports != null) {
      used = walk.held.nothing();
      for (String name : exports) {
        used.add(List.of(name), false);
      }
    }
    String mode = comments.oneOf("webpackMode", MODES);
    Request request =
        new Request(
            call.pos(),
            mode != null ? mode : walk.options.parser().get("dynamicImportMode").string("lazy"),
            comments.hints(walk.options.parser()),
            comments.regex("webpackInclude"),
            comments.regex("webpackExclude"),
            attributes(call.options()),
            used);
    return load(request, specifier);
  }

  /** All that an {@code import()} says besides its specifier. */
  private record Request(
      int pos,
      String mode,
      ChunkHints hints,
      Value.@Nullable Regex include,
      Value.@Nullable Regex exclude,
      Map<String, String> attributes,
      HeldModules.Reads reads) {}

  private Expr load(Request request, Expr specifier) {
    String constant = Constants.string(specifier);
    if (constant != null) {
      return loadOne(request, constant, specifier.pos());
    }
    if (specifier instanceof Expr.Conditional choice && Requires.isChoiceOfConstants(choice)) {
      return Trees.conditional(
          choice.test(), load(request, choice.yes()), load(request, choice.no()));
    }
    Contexts.Match match = walk.contexts().match(specifier);
    ContextRequest context =
        new ContextRequest(
            match.recursive(),
            match.pattern(),
            request.include(),
            request.exclude(),
            Contexts.mode(request.mode().equals("weak") ? "async-weak" : request.mode()),
            walk.options.format() == ModuleFormat.ESM
                ? ContextRequest.Result.STRICT_NAMESPACE
                : ContextRequest.Result.NAMESPACE,
            request.hints(),
            null,
            match.critical());
    int dependency =
        found.add(
            found
                .request(DependencyKind.DYNAMIC_IMPORT, match.folder(), specifier.pos())
                .withAttributes(request.attributes())
                .withContext(context));
    walk.held.attach(request.reads(), dependency, Use.Via.DYNAMIC_IMPORT);
    return Trees.call(
        found.placeholder(request.pos(), Marker.of(Marker.Kind.REQUIRE, dependency)), match.key());
  }

  private Expr loadOne(Request request, String specifier, int specifierPos) {
    Dependency dependency =
        found
            .request(DependencyKind.DYNAMIC_IMPORT, specifier, specifierPos)
            .withAttributes(request.attributes())
            .asWeak(request.mode().equals("weak"));
    Expr chunks;
    if (request.mode().startsWith("lazy")) {
      int block =
          found.add(
              new AsyncBlock(
                  AsyncBlock.Kind.IMPORT,
                  found.block,
                  request.hints(),
                  specifier,
                  Math.max(request.pos(), 0),
                  dependency.end(),
                  Map.of()));
      dependency = dependency.inBlock(block);
      chunks = found.placeholder(request.pos(), Marker.of(Marker.Kind.LOAD, block));
    } else {
      chunks = Trees.invoke(found.global(request.pos(), "Promise"), "resolve");
    }
    int index = found.add(dependency);
    walk.held.attach(request.reads(), index, Use.Via.DYNAMIC_IMPORT);
    return found.placeholder(
        request.pos(), Marker.of(Marker.Kind.DYNAMIC_IMPORT, index), Nodes.of(chunks));
  }

  private static Map<String, String> attributes(@Nullable Expr options) {
    Value value = options == null ? null : Constants.of(options);
    if (value == null) {
      return Map.of();
    }
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Map.Entry<String, Value> entry :
        value.get("with").or(value.get("assert")).entries().entrySet()) {
      attributes.put(entry.getKey(), entry.getValue().string(""));
      if (!value.get("with").isPresent()) {
        attributes.put(RuleFacts.ASSERTED, "");
      }
    }
    return attributes;
  }
}
