package dev.sheaf.loaders.polyfill;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out whose property is read, as far as literals and constants tell. Where they do not, any
 * {@code .includes} may be an array's or a string's. It must be told of all declarations and
 * assignments in a file before it is asked.
 */
final class Receivers {
  static final Set<String> GLOBAL_OBJECTS = Set.of("global", "globalThis", "self", "window");

  /** Ends the search in constants that are defined by each other, and in long sums. */
  private static final int DEEPEST = 12;

  /**
   * A global such as {@code Array}, or an instance of it.
   *
   * @param name "" if it is not known
   */
  record Receiver(String name, boolean isInstance) {
    static final Receiver UNKNOWN = new Receiver("", false);

    static Receiver instanceOf(@Nullable String name) {
      return name == null ? UNKNOWN : new Receiver(name, true);
    }
  }

  private final Symbols symbols;
  private final @Nullable Expr[] values;
  private final BitSet assigned = new BitSet();

  Receivers(Symbols symbols) {
    this.symbols = symbols;
    this.values = new Expr[symbols.size()];
  }

  void declare(Stmt.Declarator declarator) {
    if (declarator.target() instanceof Pattern.Binding name
        && name.symbol() >= 0
        && declarator.init() != null) {
      if (values[name.symbol()] != null) {
        assigned.set(name.symbol());
      }
      values[name.symbol()] = declarator.init();
    }
  }

  void assign(Expr target) {
    if (target instanceof Expr.Identifier name && name.symbol() >= 0) {
      assigned.set(name.symbol());
    }
  }

  boolean isGlobal(Expr.Identifier name) {
    return name.symbol() < 0 || (name.symbol() < values.length && symbols.isUnbound(name.symbol()));
  }

  private boolean isConstant(Expr.Identifier name) {
    int symbol = name.symbol();
    return symbol >= 0
        && symbol < values.length
        && !assigned.get(symbol)
        && !symbols.isReassigned(symbol);
  }

  /** What a constant was set to, or else the expression itself. */
  private Expr valueOf(Expr expr) {
    Expr value = expr;
    for (int step = 0; step < DEEPEST; step++) {
      Expr next =
          value instanceof Expr.Identifier name && isConstant(name) ? values[name.symbol()] : null;
      if (next == null) {
        break;
      }
      value = next;
    }
    return value;
  }

  /** The name that {@code object[index]} reads, such as "includes" or "Symbol.iterator". */
  @Nullable String keyOf(Expr index) {
    if (index instanceof Expr.Member member
        && member.object() instanceof Expr.Identifier owner
        && owner.name().equals("Symbol")
        && isGlobal(owner)) {
      return "Symbol.".concat(member.name());
    }
    return valueOf(index) instanceof Expr.Str text ? text.value() : null;
  }

  /**
   * Also {@code window.Name} is a global, and so is a parameter, which is how wrapped scripts get
   * their {@code window}.
   */
  private @Nullable String globalName(Expr expr) {
    if (expr instanceof Expr.Member member) {
      return member.object() instanceof Expr.Identifier holder
              && isGlobal(holder)
              && GLOBAL_OBJECTS.contains(holder.name())
          ? member.name()
          : null;
    }
    return valueOf(expr) instanceof Expr.Identifier name
            && (isGlobal(name)
                || (isConstant(name) && symbols.kind(name.symbol()) == SymbolKind.PARAMETER))
        ? name.name()
        : null;
  }

  Receiver of(Expr object) {
    return of(object, 0);
  }

  private Receiver of(Expr object, int depth) {
    if (object instanceof Expr.Member member && member.name().equals("prototype")) {
      return Receiver.instanceOf(globalName(member.object()));
    }
    String global = globalName(object);
    if (global != null || depth > DEEPEST) {
      return global == null ? Receiver.UNKNOWN : new Receiver(global, false);
    }
    Expr value = valueOf(object);
    if (value instanceof Expr.Sequence sequence) {
      return of(sequence.expressions().get(sequence.expressions().size() - 1), depth + 1);
    }
    if (value instanceof Expr.Assign assignment && assignment.op() == null) {
      return of(assignment.value(), depth + 1);
    }
    if (value instanceof Expr.Conditional choice) {
      Receiver first = of(choice.yes(), depth + 1);
      return first.name().equals(of(choice.no(), depth + 1).name()) ? first : Receiver.UNKNOWN;
    }
    return Receiver.instanceOf(classOf(value, depth));
  }

  private @Nullable String classOf(Expr value, int depth) {
    return switch (value.kind()) {
      case STR -> "String";
      case TEMPLATE -> ((Expr.Template) value).tag() == null ? "String" : null;
      case NUM -> "Number";
      case BOOL -> "Boolean";
      case BIG_INT -> "BigInt";
      case REGEX -> "RegExp";
      case OBJECT -> "Object";
      case ARRAY -> "Array";
      case FUNCTION, ARROW, CLASS -> "Function";
      case NEW -> globalName(((Expr.New) value).callee());
      case UNARY -> ((Expr.Unary) value).op() == UnaryOp.TYPEOF ? "String" : null;
      case BINARY -> isConcatenation((Expr.Binary) value, depth) ? "String" : null;
      default -> null;
    };
  }

  private boolean isConcatenation(Expr.Binary sum, int depth) {
    return sum.op() == BinaryOp.ADD
        && (isString(of(sum.right(), depth + 1)) || isString(of(sum.left(), depth + 1)));
  }

  private static boolean isString(Receiver receiver) {
    return receiver.isInstance() && receiver.name().equals("String");
  }
}
