package dev.sheaf.loaders.transpile;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Rewriter;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * preset-env's {@code bugfixes}. Babel rewrites just the code that one engine gets wrong. We lower
 * that kind of syntax, in the files that hold such code.
 */
final class Bugfixes extends Rewriter {
  private static final Features PARAMETERS =
      Features.of(Feature.DEFAULT_PARAMETER, Feature.REST_PARAMETER, Feature.DESTRUCTURING);

  private final Set<String> bugs;
  private Features affected = Features.NONE;

  private Bugfixes(Set<String> bugs) {
    this.bugs = bugs;
  }

  /** The syntax to lower in a file. {@code bugs} are named as after {@code bugfix/transform-}. */
  static Features find(Program program, Set<String> bugs) {
    Bugfixes search = new Bugfixes(bugs);
    Features held = program.features();
    search.note("safari-block-shadowing", held.has(Feature.BLOCK_SCOPING), Feature.BLOCK_SCOPING);
    search.note(
        "v8-spread-parameters-in-optional-chaining",
        held.has(Feature.SPREAD),
        Feature.OPTIONAL_CHAINING);
    search.statements(program.body());
    return search.affected;
  }

  private void note(String bug, boolean isMet, Feature feature) {
    note(bug, isMet, Features.of(feature));
  }

  private void note(String bug, boolean isMet, Features features) {
    if (isMet && bugs.contains(bug)) {
      affected = affected.union(features);
    }
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (expr instanceof Expr.Template template) {
      note("tagged-template-caching", template.tag() != null, Feature.TEMPLATE);
    } else if (expr instanceof Expr.Arrow arrow) {
      note("async-arrows-in-class", arrow.function().async(), Feature.ASYNC_FUNCTION);
      note("edge-default-parameters", hasDefaultInPattern(arrow.function()), PARAMETERS);
    } else if (expr instanceof Expr.FunctionExpr function) {
      note(
          "safari-id-destructuring-collision-in-function-expression",
          shadowsOwnName(function.function()),
          PARAMETERS);
    }
    return null;
  }

  @Override
  public Pattern pattern(Pattern pattern) {
    if (pattern instanceof Pattern.ArrayPattern array && !array.elements().isEmpty()) {
      boolean hasRest = array.elements().get(array.elements().size() - 1) instanceof Pattern.Rest;
      note("safari-rest-destructuring-rhs-array", hasRest, Feature.DESTRUCTURING);
    }
    return super.pattern(pattern);
  }

  private static boolean hasDefaultInPattern(FunctionDef function) {
    for (Pattern parameter : function.parameters()) {
      Pattern target =
          parameter instanceof Pattern.Default optional ? optional.target() : parameter;
      if (target instanceof Pattern.ObjectPattern object) {
        for (Pattern.Entry entry : object.entries()) {
          if (!(entry.value() instanceof Pattern.Binding)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean shadowsOwnName(FunctionDef function) {
    for (Pattern parameter : function.parameters()) {
      if (function.name() != null && !(parameter instanceof Pattern.Binding)) {
        for (Pattern.Binding name : Bindings.of(parameter)) {
          if (name.name().equals(function.name().name())) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
