package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The hooks that one function calls. React Fast Refresh keeps a component's state only while this,
 * and the same of each custom hook, stays as it was.
 */
final class HookSignature extends Walker {
  private static final Set<String> BUILT_IN =
      Set.of(
          "useActionState",
          "useCallback",
          "useContext",
          "useDebugValue",
          "useDeferredValue",
          "useEffect",
          "useFormState",
          "useFormStatus",
          "useId",
          "useImperativeHandle",
          "useInsertionEffect",
          "useLayoutEffect",
          "useMemo",
          "useOptimistic",
          "useReducer",
          "useRef",
          "useState",
          "useSyncExternalStore",
          "useTransition");

  final StringBuilder key = new StringBuilder();
  final List<Expr> customHooks = new ArrayList<>();

  /**
   * It calls a custom hook that cannot be named from outside, so changes to that would go unseen.
   */
  boolean callsLocalHook;

  private final Symbols symbols;
  private final int scope;

  HookSignature(FunctionDef function, Symbols symbols) {
    this.symbols = symbols;
    this.scope = function.scope();
    walk(function.body());
  }

  private static @Nullable String hookName(@Nullable Expr expr) {
    String name =
        expr instanceof Expr.Call call && !(call.callee() instanceof Expr.Index)
            ? Substitution.lastName(call.callee())
            : null;
    return name != null
            && name.length() > 3
            && name.startsWith("use")
            && Character.isUpperCase(name.charAt(3))
        ? name
        : null;
  }

  @Override
  protected boolean visitFunction(FunctionDef function, boolean isArrow) {
    return false;
  }

  @Override
  protected boolean visit(Stmt stmt) {
    if (stmt instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        if (hookName(declarator.init()) != null) {
          new Spelling().walk(declarator.target());
        }
      }
    }
    return true;
  }

  @Override
  protected boolean visit(Expr expr) {
    String name = hookName(expr);
    if (name == null) {
      return true;
    }
    Expr.Call call = (Expr.Call) expr;
    key.append(name);
    // A new initial state is meant to be seen, so it counts as a change.
    int initialState =
        name.equals("useState") ? 0 : name.equals("useReducer") ? 1 : Integer.MAX_VALUE;
    if (initialState < call.arguments().size()) {
      new Spelling().walk(call.arguments().get(initialState));
    }
    key.append('\n');
    if (!BUILT_IN.contains(name)) {
      addCustomHook(call.callee());
    }
    return true;
  }

  private void addCustomHook(Expr callee) {
    Expr root = callee instanceof Expr.Member member ? member.object() : callee;
    if (root instanceof Expr.Identifier name
        && !symbols.isUnbound(name.symbol())
        && symbols.scope(name.symbol()) < scope) {
      customHooks.add(callee);
    } else {
      callsLocalHook = true;
    }
  }

  /** Adds enough of a subtree to the key to tell it from an edited one. */
  private final class Spelling extends Walker {
    @Override
    protected void visitBinding(Pattern.Binding binding) {
      key.append(binding.name()).append(' ');
    }

    @Override
    protected boolean visit(Expr expr) {
      key.append(' ');
      switch (expr.kind()) {
        case STR -> key.append(((Expr.Str) expr).value());
        case NUM -> key.append(Numbers.toString(((Expr.Num) expr).value()));
        case BOOL -> key.append(((Expr.Bool) expr).value());
        case IDENTIFIER, MEMBER -> key.append(Substitution.lastName(expr));
        case BINARY -> key.append(((Expr.Binary) expr).op().text());
        case TEMPLATE -> key.append(((Expr.Template) expr).texts());
        case OBJECT -> {
          for (Property property : ((Expr.ObjectLiteral) expr).properties()) {
            key.append(property.key() instanceof Key.Name name ? name.name() : "").append(':');
          }
        }
        default -> key.append(expr.kind());
      }
      return true;
    }
  }
}
