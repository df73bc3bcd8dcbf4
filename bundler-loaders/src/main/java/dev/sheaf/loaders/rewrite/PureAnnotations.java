package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import java.util.BitSet;
import java.util.Set;

/**
 * {@code transform-react-pure-annotations}: a call such as {@code memo(Button)} has no effects, so
 * a component that nobody uses can be shaken out.
 */
public final class PureAnnotations implements Rewrite {
  private static final Set<String> PURE =
      Set.of(
          "cloneElement",
          "createContext",
          "createElement",
          "createFactory",
          "createPortal",
          "createRef",
          "forwardRef",
          "isValidElement",
          "lazy",
          "memo");

  @Override
  public void apply(EditedFile file) {
    BitSet functions = new BitSet();
    BitSet namespaces = new BitSet();
    for (Stmt stmt : file.body()) {
      if (stmt instanceof Stmt.Import statement && isReact(statement.from().specifier())) {
        for (Stmt.ImportName name : statement.names()) {
          if (name.imported() == null || name.imported().equals("default")) {
            namespaces.set(name.local().symbol());
          } else if (PURE.contains(name.imported())) {
            functions.set(name.local().symbol());
          }
        }
      }
    }
    if (!functions.isEmpty() || !namespaces.isEmpty()) {
      file.rewrite(new Marking(functions, namespaces));
    }
  }

  private static boolean isReact(String request) {
    return request.equals("react") || request.equals("react-dom");
  }

  @Override
  public String cacheKey() {
    return "pure-annotations";
  }

  private static final class Marking extends Rewriter {
    private final BitSet functions;
    private final BitSet namespaces;

    Marking(BitSet functions, BitSet namespaces) {
      this.functions = functions;
      this.namespaces = namespaces;
    }

    /** Only what runs while the module loads decides what is shaken out. */
    @Override
    public FunctionDef function(FunctionDef function) {
      return function;
    }

    @Override
    protected Expr leave(Expr expr) {
      return expr instanceof Expr.Call call && !call.pure() && isPure(call.callee())
          ? call.asPure()
          : expr;
    }

    private boolean isPure(Expr callee) {
      if (callee instanceof Expr.Member member) {
        return member.object() instanceof Expr.Identifier owner
            && namespaces.get(owner.symbol())
            && PURE.contains(member.name());
      }
      return callee instanceof Expr.Identifier name && functions.get(name.symbol());
    }
  }
}
