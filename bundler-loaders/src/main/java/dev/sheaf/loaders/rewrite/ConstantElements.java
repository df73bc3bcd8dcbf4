package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * {@code transform-react-constant-elements}: an element that is the same on each render is made
 * once, which also lets React skip it.
 */
public final class ConstantElements implements Rewrite {
  @Override
  public void apply(EditedFile file) {
    if (file.mentions("</") || file.mentions("/>")) {
      file.rewrite(new Hoisting(file));
    }
  }

  @Override
  public String cacheKey() {
    return "constant-elements";
  }

  private static final class Hoisting extends Rewriter {
    private final EditedFile file;

    /** The top-level variables that hold a primitive. One that holds an object may be changed. */
    private final BitSet primitives = new BitSet();

    private int functionDepth;

    Hoisting(EditedFile file) {
      this.file = file;
      for (Stmt stmt : file.body()) {
        if (Shapes.unexported(stmt) instanceof Stmt.Var variables) {
          for (Stmt.Declarator declarator : variables.declarators()) {
            if (declarator.target() instanceof Pattern.Binding name
                && declarator.init() != null
                && isPrimitive(declarator.init())) {
              primitives.set(name.symbol());
            }
          }
        }
      }
    }

    @Override
    public FunctionDef function(FunctionDef function) {
      functionDepth++;
      FunctionDef rewritten = super.function(function);
      functionDepth--;
      return rewritten;
    }

    @Override
    protected @Nullable Expr enter(Expr expr) {
      if (functionDepth == 0 || !isConstantElement(expr)) {
        return null;
      }
      Expr made = file.variable("_element");
      return new Expr.Binary(
          expr.pos(), BinaryOp.OR, made, new Expr.Assign(expr.pos(), made, expr));
    }

    private boolean isConstantElement(Expr expr) {
      JsxElement element = JsxElement.plain(expr, file);
      if (element == null
          || !isConstantTag(element.tag())
          || (element.key() != null && !isConstant(element.key()))) {
        return false;
      }
      for (Property prop : element.props()) {
        // A list of children lies where its element does; a written array is a mutable value.
        if (prop.value() instanceof Expr.ArrayLiteral children && children.pos() == expr.pos()) {
          for (Expr child : children.elements()) {
            if (!isConstant(child)) {
              return false;
            }
          }
        } else if (!isConstant(prop.value())) {
          return false;
        }
      }
      return true;
    }

    private boolean isConstantTag(Expr tag) {
      if (tag instanceof Expr.Member member && member.name().equals("Fragment")) {
        return isConstantTag(member.object());
      }
      return tag instanceof Expr.Str || (tag instanceof Expr.Identifier name && isFixed(name));
    }

    private boolean isConstant(Expr value) {
      if (value instanceof Expr.Identifier name) {
        SymbolKind kind = file.symbols().kind(name.symbol());
        return isFixed(name)
            && (primitives.get(name.symbol())
                || kind == SymbolKind.IMPORT
                || kind == SymbolKind.FUNCTION
                || kind == SymbolKind.CLASS);
      }
      return isPrimitive(value) || isConstantElement(value);
    }

    private boolean isFixed(Expr.Identifier name) {
      Symbols symbols = file.symbols();
      return symbols.isTopLevel(name.symbol()) && !symbols.isReassigned(name.symbol());
    }

    private static boolean isPrimitive(Expr value) {
      return switch (value.kind()) {
        case STR, NUM, BOOL, NULL, UNDEFINED -> true;
        default -> false;
      };
    }
  }
}
