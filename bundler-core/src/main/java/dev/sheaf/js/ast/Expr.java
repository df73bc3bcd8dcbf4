package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. Switch on {@link #kind()} and cast: that is one table jump. */
public sealed interface Expr {
  /** The position of a generated node. It gets no source mapping. */
  int NO_POS = -1;

  /** One constant per record of {@link Expr}. */
  enum Kind {
    IDENTIFIER,
    STR,
    NUM,
    BIG_INT,
    BOOL,
    NULL,
    UNDEFINED,
    REGEX,
    TEMPLATE,
    THIS,
    SUPER,
    NEW_TARGET,
    IMPORT_META,
    ARRAY,
    HOLE,
    SPREAD,
    OBJECT,
    FUNCTION,
    ARROW,
    CLASS,
    MEMBER,
    INDEX,
    CALL,
    NEW,
    IMPORT_CALL,
    UNARY,
    UPDATE,
    BINARY,
    PRIVATE_IN,
    ASSIGN,
    DESTRUCTURE,
    CONDITIONAL,
    SEQUENCE,
    AWAIT,
    YIELD,
    PLACEHOLDER,
    VERBATIM,
    JSX
  }

  /**
   * A link's part in an optional chain: in {@code a?.b.c}, {@code b} starts it, {@code c}
   * continues.
   */
  enum Chain {
    NONE,
    START,
    CONTINUE
  }

  Kind kind();

  int pos();

  /**
   * A use of a variable. {@code name} is the spelling in the source; what is printed depends on
   * {@code symbol} alone. Unbound globals have symbols too. An identifier whose symbol is {@link
   * Symbols#NONE} prints as its name.
   */
  record Identifier(int pos, String name, int symbol) implements Expr {
    @Override
    public Kind kind() {
      return Kind.IDENTIFIER;
    }
  }

  record Str(int pos, String value) implements Expr {
    @Override
    public Kind kind() {
      return Kind.STR;
    }
  }

  /** Any double: after folding it may be negative, infinite or NaN. */
  record Num(int pos, double value) implements Expr {
    @Override
    public Kind kind() {
      return Kind.NUM;
    }
  }

  /** {@code digits} has its radix prefix, but no separators and no {@code n}. */
  record BigInt(int pos, String digits) implements Expr {
    @Override
    public Kind kind() {
      return Kind.BIG_INT;
    }
  }

  record Bool(int pos, boolean value) implements Expr {
    @Override
    public Kind kind() {
      return Kind.BOOL;
    }
  }

  record Null(int pos) implements Expr {
    @Override
    public Kind kind() {
      return Kind.NULL;
    }
  }

  /** The global {@code undefined}, or {@code void 0}. */
  record Undefined(int pos) implements Expr {
    @Override
    public Kind kind() {
      return Kind.UNDEFINED;
    }
  }

  record Regex(int pos, String pattern, String flags) implements Expr {
    @Override
    public Kind kind() {
      return Kind.REGEX;
    }
  }

  /**
   * A template literal, which has one more text than it has values.
   *
   * @param pure whether an annotation says that calling the tag has no effects
   */
  record Template(
      int pos, @Nullable Expr tag, List<TemplateText> texts, List<Expr> values, boolean pure)
      implements Expr {
    public Template(int pos, @Nullable Expr tag, List<TemplateText> texts, List<Expr> values) {
      this(pos, tag, texts, values, false);
    }

    public Template asPure() {
      return new Template(pos, tag, texts, values, true);
    }

    @Override
    public Kind kind() {
      return Kind.TEMPLATE;
    }
  }

  /**
   * Tagged templates print {@code raw}, the others {@code cooked}, which is null only for a bad
   * escape in a tagged template.
   */
  record TemplateText(@Nullable String cooked, String raw) {}

  record This(int pos) implements Expr {
    @Override
    public Kind kind() {
      return Kind.THIS;
    }
  }

  record Super(int pos) implements Expr {
    @Override
    public Kind kind() {
      return Kind.SUPER;
    }
  }

  record NewTarget(int pos) implements Expr {
    @Override
    public Kind kind() {
      return Kind.NEW_TARGET;
    }
  }

  record ImportMeta(int pos) implements Expr {
    @Override
    public Kind kind() {
      return Kind.IMPORT_META;
    }
  }

  record ArrayLiteral(int pos, List<Expr> elements) implements Expr {
    @Override
    public Kind kind() {
      return Kind.ARRAY;
    }
  }

  /** The gap in {@code [a, , b]}. */
  record Hole(int pos) implements Expr {
    @Override
    public Kind kind() {
      return Kind.HOLE;
    }
  }

  /** {@code ...value} in an array or among arguments. */
  record Spread(int pos, Expr value) implements Expr {
    @Override
    public Kind kind() {
      return Kind.SPREAD;
    }
  }

  record ObjectLiteral(int pos, List<Property> properties) implements Expr {
    @Override
    public Kind kind() {
      return Kind.OBJECT;
    }
  }

  record FunctionExpr(int pos, FunctionDef function) implements Expr {
    @Override
    public Kind kind() {
      return Kind.FUNCTION;
    }
  }

  /** An arrow. An expression body is stored as a single {@code return}. */
  record Arrow(int pos, FunctionDef function) implements Expr {
    @Override
    public Kind kind() {
      return Kind.ARROW;
    }
  }

  record ClassExpr(int pos, ClassDef definition) implements Expr {
    @Override
    public Kind kind() {
      return Kind.CLASS;
    }
  }

  /** {@code object.name}. A private name keeps its {@code #}. */
  record Member(int pos, Expr object, String name, int namePos, Chain chain) implements Expr {
    public Member(int pos, Expr object, String name) {
      this(pos, object, name, NO_POS, Chain.NONE);
    }

    public boolean isPrivate() {
      return name.charAt(0) == '#';
    }

    public Member withObject(Expr newObject) {
      return newObject == object ? this : new Member(pos, newObject, name, namePos, chain);
    }

    @Override
    public Kind kind() {
      return Kind.MEMBER;
    }
  }

  /** {@code object[index]}. */
  record Index(int pos, Expr object, Expr index, Chain chain) implements Expr {
    public Index(int pos, Expr object, Expr index) {
      this(pos, object, index, Chain.NONE);
    }

    public Index with(Expr newObject, Expr newIndex) {
      return newObject == object && newIndex == index
          ? this
          : new Index(pos, newObject, newIndex, chain);
    }

    @Override
    public Kind kind() {
      return Kind.INDEX;
    }
  }

  /**
   * A call. The printer takes the callee as it is, so a pass that turns a callee into a member
   * access or into {@code eval} must wrap it in {@code (0, callee)} itself.
   *
   * @param pure marked {@code #__PURE__}: it may be dropped when its result is unused
   * @param comments webpack's magic comments directly inside the parentheses
   */
  record Call(
      int pos, Expr callee, List<Expr> arguments, Chain chain, boolean pure, List<Comment> comments)
      implements Expr {
    public Call(int pos, Expr callee, List<Expr> arguments) {
      this(pos, callee, arguments, Chain.NONE, false, List.of());
    }

    public Call with(Expr newCallee, List<Expr> newArguments) {
      return newCallee == callee && Nodes.same(newArguments, arguments)
          ? this
          : new Call(pos, newCallee, newArguments, chain, pure, comments);
    }

    public Call asPure() {
      return new Call(pos, callee, arguments, chain, true, comments);
    }

    @Override
    public Kind kind() {
      return Kind.CALL;
    }
  }

  /** {@code new callee(arguments)}; the rest is as in {@link Call}. */
  record New(int pos, Expr callee, List<Expr> arguments, boolean pure, List<Comment> comments)
      implements Expr {
    public New(int pos, Expr callee, List<Expr> arguments) {
      this(pos, callee, arguments, false, List.of());
    }

    public New with(Expr newCallee, List<Expr> newArguments) {
      return newCallee == callee && Nodes.same(newArguments, arguments)
          ? this
          : new New(pos, newCallee, newArguments, pure, comments);
    }

    public New asPure() {
      return new New(pos, callee, arguments, true, comments);
    }

    @Override
    public Kind kind() {
      return Kind.NEW;
    }
  }

  /** {@code import(specifier, options)}, with the magic comments inside its parentheses. */
  record ImportCall(
      int pos, Expr specifier, @Nullable Expr options, ImportPhase phase, List<Comment> comments)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.IMPORT_CALL;
    }
  }

  record Unary(int pos, UnaryOp op, Expr operand) implements Expr {
    @Override
    public Kind kind() {
      return Kind.UNARY;
    }
  }

  /** {@code ++target}, {@code target--} and so on. */
  record Update(int pos, boolean increment, boolean prefix, Expr target) implements Expr {
    @Override
    public Kind kind() {
      return Kind.UPDATE;
    }
  }

  /**
   * Includes {@code &&}, {@code ||} and {@code ??}. Chains of these can be very deep on the left.
   */
  record Binary(int pos, BinaryOp op, Expr left, Expr right) implements Expr {
    public Binary with(Expr newLeft, Expr newRight) {
      return newLeft == left && newRight == right ? this : new Binary(pos, op, newLeft, newRight);
    }

    @Override
    public Kind kind() {
      return Kind.BINARY;
    }
  }

  /** {@code #name in object}; the name keeps its {@code #}. */
  record PrivateIn(int pos, String name, Expr object) implements Expr {
    @Override
    public Kind kind() {
      return Kind.PRIVATE_IN;
    }
  }

  /** {@code target = value}, or {@code target op= value} when there is an operator. */
  record Assign(int pos, @Nullable BinaryOp op, Expr target, Expr value) implements Expr {
    public Assign(int pos, Expr target, Expr value) {
      this(pos, null, target, value);
    }

    @Override
    public Kind kind() {
      return Kind.ASSIGN;
    }
  }

  /** {@code [a, b] = value}. The leaves of the pattern are {@link Pattern.Target}s. */
  record Destructure(int pos, Pattern pattern, Expr value) implements Expr {
    @Override
    public Kind kind() {
      return Kind.DESTRUCTURE;
    }
  }

  record Conditional(int pos, Expr test, Expr yes, Expr no) implements Expr {
    @Override
    public Kind kind() {
      return Kind.CONDITIONAL;
    }
  }

  /** Two or more expressions joined by commas. */
  record Sequence(int pos, List<Expr> expressions) implements Expr {
    @Override
    public Kind kind() {
      return Kind.SEQUENCE;
    }
  }

  record Await(int pos, Expr value) implements Expr {
    @Override
    public Kind kind() {
      return Kind.AWAIT;
    }
  }

  record Yield(int pos, @Nullable Expr value, boolean delegate) implements Expr {
    @Override
    public Kind kind() {
      return Kind.YIELD;
    }
  }

  /**
   * Stands where a dependency was until code generation knows what to write. It is opaque: it may
   * have side effects, and its children must stay in it.
   */
  record Placeholder(int pos, int index, List<Expr> children) implements Expr {
    @Override
    public Kind kind() {
      return Kind.PLACEHOLDER;
    }
  }

  /**
   * Generated text that is printed as it is. It is opaque, and must bind as tightly as a call, so
   * anything looser brings its own parentheses.
   */
  record Verbatim(int pos, String code) implements Expr {
    @Override
    public Kind kind() {
      return Kind.VERBATIM;
    }
  }

  /**
   * An element, or a fragment when it has no tag. Only the parser's raw tree holds one: the
   * transform turns it into a call.
   */
  record Jsx(int pos, @Nullable Expr tag, List<Property> attributes, List<Expr> children)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.JSX;
    }
  }
}
