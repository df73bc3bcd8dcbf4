package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Precedence;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.ast.VarKind;
import java.util.List;

/**
 * Tells whether code can be left out when nothing uses its result. The answer is no whenever the
 * code might throw or run a getter, an iterator or a conversion of an object.
 */
public class SideEffects {
  private static final int LARGEST_SAFE_LENGTH = 1 << 24;

  private final Symbols symbols;

  /** A global that a {@code typeof} test has shown to exist in the code being looked at. */
  private int guarded = Symbols.NONE;

  public SideEffects(Symbols symbols) {
    this.symbols = symbols;
  }

  /**
   * Whether reading a declared variable cannot throw. Tree shaking takes that for granted, as it
   * does in webpack; the compressor knows about the temporal dead zone.
   */
  protected boolean isInitialized(int symbol) {
    return true;
  }

  /** Whether every call of this callee is pure, as a call marked {@code #__PURE__} is. */
  protected boolean isPureCallee(Expr callee) {
    return callee instanceof Expr.Identifier name
        && name.symbol() != Symbols.NONE
        && symbols.hasNoSideEffects(name.symbol());
  }

  /** Whether the object of this property read is known to have no getter for it. */
  protected boolean isPlainRead(Expr.Member member) {
    return false;
  }

  /** Whether turning this value into a string for a template runs no code and cannot throw. */
  protected boolean convertsQuietly(Expr value) {
    return ValueType.of(value).isPlain();
  }

  /** Whether a placeholder, which stands for a dependency, can go. */
  protected boolean canDropPlaceholder(Expr.Placeholder placeholder) {
    return false;
  }

  /** Whether a statement does nothing but declare names. Imports and re-exports count as such. */
  public final boolean canDrop(Stmt stmt) {
    return switch (stmt.kind()) {
      case FUNCTION, EMPTY, DIRECTIVE, IMPORT, EXPORT_NAMES, EXPORT_FROM, EXPORT_ALL -> true;
      case EXPRESSION -> canDrop(((Stmt.Expression) stmt).value());
      case VAR -> canDropVariables((Stmt.Var) stmt);
      case CLASS -> canDrop(((Stmt.ClassDecl) stmt).definition());
      case BLOCK -> canDropStatements(((Stmt.Block) stmt).body());
      case IF -> canDropIf((Stmt.If) stmt);
      case EXPORT_DECLARATION -> canDrop(((Stmt.ExportDeclaration) stmt).declaration());
      case EXPORT_DEFAULT -> canDrop(((Stmt.ExportDefault) stmt).value());
      default -> false;
    };
  }

  /** Whether one declarator of a {@code var}, {@code let} or {@code const} only declares. */
  public final boolean canDrop(Stmt.Declarator declarator) {
    Expr init = declarator.init();
    if (declarator.target() instanceof Pattern.Binding) {
      return init == null || canDrop(init);
    }
    if (!(declarator.target() instanceof Pattern.ArrayPattern pattern)
        || !(init instanceof Expr.ArrayLiteral)) {
      return false;
    }
    for (Pattern element : pattern.elements()) {
      if (element.kind() != Pattern.Kind.BINDING && element.kind() != Pattern.Kind.HOLE) {
        return false;
      }
    }
    return canDrop(init);
  }

  public final boolean canDrop(Expr expr) {
    return switch (expr.kind()) {
      case STR, NUM, BIG_INT, BOOL, NULL, UNDEFINED, REGEX -> true;
      case FUNCTION, ARROW, HOLE, NEW_TARGET, IMPORT_META -> true;
      case THIS -> isThisInitialized();
      case IDENTIFIER -> canDropName((Expr.Identifier) expr);
      case MEMBER -> canDropMember((Expr.Member) expr);
      case CALL -> isPure((Expr.Call) expr) && canDropAll(((Expr.Call) expr).arguments());
      case NEW -> isPure((Expr.New) expr) && canDropAll(((Expr.New) expr).arguments());
      case ARRAY -> canDropAll(((Expr.ArrayLiteral) expr).elements());
      case SPREAD -> {
        Expr value = ((Expr.Spread) expr).value();
        yield value instanceof Expr.ArrayLiteral && canDrop(value);
      }
      case OBJECT -> canDropObject((Expr.ObjectLiteral) expr);
      case CLASS -> canDrop(((Expr.ClassExpr) expr).definition());
      case TEMPLATE -> canDropTemplate((Expr.Template) expr);
      case UNARY -> canDropUnary((Expr.Unary) expr);
      case BINARY -> canDropBinary((Expr.Binary) expr);
      case CONDITIONAL -> {
        Expr.Conditional conditional = (Expr.Conditional) expr;
        Expr test = conditional.test();
        yield canDrop(test)
            && canDropBranch(conditional.yes(), test, true)
            && canDropBranch(conditional.no(), test, false);
      }
      case SEQUENCE -> canDropAll(((Expr.Sequence) expr).expressions());
      case PLACEHOLDER -> canDropPlaceholder((Expr.Placeholder) expr);
      case INDEX, SUPER, IMPORT_CALL, UPDATE, PRIVATE_IN, ASSIGN, DESTRUCTURE -> false;
      case AWAIT, YIELD, VERBATIM, JSX -> false;
    };
  }

  public final boolean canDrop(ClassDef definition) {
    Expr base = definition.superClass();
    if (!definition.decorators().isEmpty()
        || (base != null && (!canDrop(base) || !mayBeExtended(base)))) {
      return false;
    }
    for (ClassMember member : definition.members()) {
      if (!member.decorators().isEmpty() || !canDropKey(member.key())) {
        return false;
      }
      Expr value = member.value();
      boolean runs =
          member.kind() == ClassMember.Kind.STATIC_BLOCK
              ? !canDropStatements(member.function().body())
              : member.isStatic() && value != null && !canDrop(value);
      if (runs) {
        return false;
      }
    }
    return true;
  }

  /** A name is taken to hold a constructor, but a literal that is none throws. */
  private static boolean mayBeExtended(Expr base) {
    return base instanceof Expr.ClassExpr
        || base instanceof Expr.Null
        || ValueType.of(base) == ValueType.UNKNOWN;
  }

  /** Reading {@code this} throws in a derived constructor before {@code super()}. */
  boolean isThisInitialized() {
    return true;
  }

  /** Whether the call itself, apart from its arguments, has no effect. */
  final boolean isPure(Expr.Call call) {
    Expr callee = call.callee();
    if (call.pure() || isPureCallee(callee)) {
      return true;
    }
    List<Expr> arguments = call.arguments();
    if (callee instanceof Expr.Member member && member.object() instanceof Expr.Identifier owner) {
      return isGlobal(owner) && isPureBuiltIn(owner.name(), member.name(), arguments);
    }
    return isGlobal(callee, "Symbol") && allPlain(arguments);
  }

  /** As {@link #isPure(Expr.Call)}. */
  final boolean isPure(Expr.New construction) {
    if (construction.pure()) {
      return true;
    }
    if (!(construction.callee() instanceof Expr.Identifier callee) || !isGlobal(callee)) {
      return false;
    }
    List<Expr> arguments = construction.arguments();
    if (arguments.size() != 1) {
      return arguments.isEmpty() && KnownGlobals.isPlainConstructor(callee.name());
    }
    if (arguments.get(0) instanceof Expr.Num length) {
      return KnownGlobals.isBuffer(callee.name())
          && length.value() >= 0
          && length.value() < LARGEST_SAFE_LENGTH;
    }
    return callee.name().equals("Set") && arguments.get(0) instanceof Expr.ArrayLiteral;
  }

  private static boolean isPureBuiltIn(String owner, String method, List<Expr> arguments) {
    Expr only = arguments.size() == 1 ? arguments.get(0) : null;
    return switch (owner) {
      case "Math" -> allPlain(arguments);
      case "Symbol" -> method.equals("for") && allPlain(arguments);
      case "Object" ->
          method.equals("freeze")
              ? only instanceof Expr.ObjectLiteral || only instanceof Expr.ArrayLiteral
              : method.equals("create") && only instanceof Expr.Null;
      default -> false;
    };
  }

  final boolean isGlobal(Expr.Identifier name) {
    return name.symbol() == Symbols.NONE || symbols.isUnbound(name.symbol());
  }

  final boolean isGlobal(Expr expr, String name) {
    return expr instanceof Expr.Identifier identifier
        && isGlobal(identifier)
        && identifier.name().equals(name);
  }

  /** Whether applying the operator itself, once the operands are evaluated, has no effect. */
  static boolean isPureOperation(Expr.Binary binary) {
    return switch (binary.op()) {
      case AND, OR, NULLISH, STRICT_EQ, STRICT_NE -> true;
      case IN, INSTANCEOF -> false;
      case LOOSE_EQ, LOOSE_NE -> {
        ValueType left = ValueType.of(binary.left());
        ValueType right = ValueType.of(binary.right());
        yield left.isNullish() || right.isNullish() || (left.isPrimitive() && right.isPrimitive());
      }
      case LT, LE, GT, GE ->
          ValueType.of(binary.right()).isPrimitive() && ValueType.of(binary.left()).isPrimitive();
      default -> ValueType.of(binary.right()).isPlain() && ValueType.of(binary.left()).isPlain();
    };
  }

  private static boolean allPlain(List<Expr> values) {
    for (Expr value : values) {
      if (!ValueType.of(value).isPlain()) {
        return false;
      }
    }
    return true;
  }

  private boolean canDropName(Expr.Identifier name) {
    if (!isGlobal(name)) {
      return isInitialized(name.symbol());
    }
    return (name.symbol() == guarded && guarded != Symbols.NONE)
        || KnownGlobals.isBuiltIn(name.name());
  }

  private boolean canDropMember(Expr.Member member) {
    if (member.isPrivate()) {
      return false;
    }
    if (member.object() instanceof Expr.Identifier owner && isGlobal(owner)) {
      return KnownGlobals.isBuiltIn(owner.name());
    }
    if (member.object() instanceof Expr.Member prototype
        && prototype.name().equals("prototype")
        && prototype.object() instanceof Expr.Identifier owner
        && isGlobal(owner)) {
      return KnownGlobals.isPlainPrototypeMember(owner.name(), member.name());
    }
    return isPlainRead(member) && canDrop(member.object());
  }

  private boolean canDropAll(List<Expr> values) {
    for (int i = 0; i < values.size(); i++) {
      if (!canDrop(values.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean canDropStatements(List<Stmt> statements) {
    for (Stmt stmt : statements) {
      if (!canDrop(stmt)) {
        return false;
      }
    }
    return true;
  }

  private boolean canDropVariables(Stmt.Var declaration) {
    for (Stmt.Declarator declarator : declaration.declarators()) {
      if (!canDrop(declarator)) {
        return false;
      }
    }
    return declaration.varKind() != VarKind.USING && declaration.varKind() != VarKind.AWAIT_USING;
  }

  private boolean canDropIf(Stmt.If first) {
    Stmt rest = first;
    while (rest instanceof Stmt.If branch) {
      if (!canDrop(branch.test()) || !canDrop(branch.yes())) {
        return false;
      }
      rest = branch.no();
    }
    return rest == null || canDrop(rest);
  }

  private boolean canDropObject(Expr.ObjectLiteral object) {
    for (Property property : object.properties()) {
      if (property.kind() == Property.Kind.SPREAD
          || !canDropKey(property.key())
          || !canDrop(property.value())) {
        return false;
      }
    }
    return true;
  }

  private boolean canDropKey(Key key) {
    if (!(key instanceof Key.Computed computed)) {
      return true;
    }
    Expr value = computed.value();
    boolean isSymbol = value instanceof Expr.Member member && isGlobal(member.object(), "Symbol");
    return (isSymbol || ValueType.of(value).isPrimitive()) && canDrop(value);
  }

  private boolean canDropTemplate(Expr.Template template) {
    Expr tag = template.tag();
    for (Expr value : template.values()) {
      if (!canDrop(value) || (tag == null && !convertsQuietly(value))) {
        return false;
      }
    }
    return tag == null || template.pure() || isPureCallee(tag);
  }

  private boolean canDropUnary(Expr.Unary unary) {
    Expr operand = unary.operand();
    return switch (unary.op()) {
      case NOT, VOID -> canDrop(operand);
      case TYPEOF ->
          (operand instanceof Expr.Identifier name && isGlobal(name)) || canDrop(operand);
      case NEGATE, BIT_NOT -> ValueType.of(operand).isPrimitive() && canDrop(operand);
      case PLUS -> ValueType.of(operand).isPlain() && canDrop(operand);
      case DELETE -> false;
    };
  }

  private boolean canDropBinary(Expr.Binary top) {
    Expr rest = top;
    while (rest instanceof Expr.Binary binary) {
      BinaryOp op = binary.op();
      boolean right =
          (op == BinaryOp.AND || op == BinaryOp.OR)
              ? canDropBranch(binary.right(), binary.left(), op == BinaryOp.AND)
              : isPureOperation(binary) && canDrop(binary.right());
      if (!right) {
        return false;
      }
      rest = binary.left();
    }
    return canDrop(rest);
  }

  /** Whether code that runs only when {@code test} is {@code outcome} can go. */
  private boolean canDropBranch(Expr branch, Expr test, boolean outcome) {
    int outer = guarded;
    if (test instanceof Expr.Binary comparison) {
      guard(comparison.op(), comparison.left(), comparison.right(), outcome);
      guard(comparison.op(), comparison.right(), comparison.left(), outcome);
    }
    boolean droppable = canDrop(branch);
    guarded = outer;
    return droppable;
  }

  private void guard(BinaryOp op, Expr operand, Expr other, boolean outcome) {
    if (op.precedence() == Precedence.EQUALITY
        && operand instanceof Expr.Unary unary
        && unary.op() == UnaryOp.TYPEOF
        && unary.operand() instanceof Expr.Identifier name
        && other instanceof Expr.Str type) {
      boolean isOfType = (op == BinaryOp.STRICT_EQ || op == BinaryOp.LOOSE_EQ) == outcome;
      if (isOfType != type.value().equals("undefined")) {
        guarded = name.symbol();
      }
    }
  }
}
