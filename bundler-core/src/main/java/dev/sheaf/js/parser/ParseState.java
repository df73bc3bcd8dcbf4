package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that the areas of the grammar share while one file is parsed. */
final class ParseState {
  static final int STRICT = 1;
  static final int CAN_RETURN = 1 << 1;
  static final int CAN_AWAIT = 1 << 2;
  static final int CAN_YIELD = 1 << 3;
  static final int SUPER_PROPERTY = 1 << 4;
  static final int SUPER_CALL = 1 << 5;
  static final int NEW_TARGET = 1 << 6;
  static final int CAN_BREAK = 1 << 7;
  static final int CAN_CONTINUE = 1 << 8;
  static final int NO_ARGUMENTS = 1 << 9;
  static final int AWAIT_RESERVED = 1 << 10;
  static final int IN_PARAMETERS = 1 << 11;
  static final int IN_FUNCTION = 1 << 12;

  /** In the start of a {@code for}, where {@code in} ends an expression. */
  static final int NO_IN = 1 << 13;

  /** Between the {@code ?} and {@code :} of a conditional. */
  static final int BEFORE_COLON = 1 << 14;

  /** Under TypeScript's {@code declare}, where bodies and initializers are missing. */
  static final int AMBIENT = 1 << 15;

  static final int IN_NAMESPACE = 1 << 16;
  static final int OBJECT_METHOD = 1 << 17;

  final Lexer lexer;
  final Goal goal;
  final boolean typeScript;
  final boolean jsx;

  int context;
  Features features = Features.NONE;
  boolean hasModuleSyntax;
  int depth;

  /** The labels around the current statement, within its function. */
  Statements.@Nullable Label labels;

  /** The private names of the innermost class. */
  @Nullable PrivateNames privateNames;

  final Set<String> exportedNames = new HashSet<>();
  final Set<String> typeNames = new HashSet<>();
  final Set<Integer> emptyImports = new HashSet<>();
  boolean exportsTypes;

  // An arrow's parameters, and a pattern that is assigned to, are first read as expressions. These
  // fields remember what the tree does not show, until the next token tells which it was.

  /** Where an arrow may start: at the start of the current assignment expression. */
  int arrowStart = -1;

  /** The arrow just read, unless it was in parentheses. No operator may follow it. */
  @Nullable Expr bareArrow;

  @Nullable Expr lastParenthesized;

  /** The first {@code {a = 1}} or repeated {@code __proto__}, which only a pattern may hold. */
  int patternOnlyAt = -1;

  /** Nodes that look like a part of a pattern but are not, in the order of their ends. */
  final List<Patterns.Disqualified> disqualified = new ArrayList<>();

  int lastYieldOrAwaitAt = -1;
  int lastAwaitNameAt = -1;

  /** The colons that turned out not to start an arrow's return type. */
  final BitSet notReturnTypes = new BitSet(0);

  /** The {@code <} signs after which no list of types ends in a {@code >}. */
  final BitSet notTypeArguments = new BitSet(0);

  /** Items of all the lists being read, so that each list is allocated once, at its final size. */
  private Object[] stack = new Object[64];

  private int stackSize;

  ParseState(Source source, ParseOptions options) {
    goal = options.goal();
    typeScript = options.typeScript();
    jsx = options.jsx();
    lexer = new Lexer(source, !isModuleGrammar());
    context =
        switch (goal) {
          case MODULE -> STRICT | CAN_AWAIT;
          case AUTO -> STRICT | CAN_AWAIT | CAN_RETURN;
          case COMMONJS -> CAN_RETURN | NEW_TARGET;
          case SCRIPT -> 0;
        };
  }

  boolean isModuleGrammar() {
    return goal == Goal.MODULE || goal == Goal.AUTO;
  }

  boolean in(int flags) {
    return (context & flags) != 0;
  }

  /**
   * Enters brackets, inside which {@code in} and {@code :} are plain again. Gives the old context.
   */
  int enterBrackets() {
    int outer = context;
    context &= ~(NO_IN | BEFORE_COLON);
    return outer;
  }

  void note(Feature feature) {
    features = features.with(feature);
  }

  void noteAwait() {
    if (!in(IN_FUNCTION)) {
      note(Feature.TOP_LEVEL_AWAIT);
      hasModuleSyntax = true;
    }
  }

  void descend() {
    if (++depth > Parser.MAX_DEPTH) {
      throw error(lexer.start, "The code is nested more than " + Parser.MAX_DEPTH + " levels deep");
    }
  }

  int mark() {
    return stackSize;
  }

  void push(Object item) {
    if (stackSize == stack.length) {
      stack = Arrays.copyOf(stack, stackSize * 2);
    }
    stack[stackSize++] = item;
  }

  /** Takes the items pushed since the mark. */
  <T> List<T> take(int mark) {
    List<T> items = Nodes.copyOfRange(stack, mark, stackSize);
    stackSize = mark;
    return items;
  }

  boolean at(Token token) {
    return lexer.token == token;
  }

  boolean eat(Token token) {
    if (lexer.token != token) {
      return false;
    }
    lexer.next();
    return true;
  }

  boolean eat(String word) {
    if (!lexer.is(word)) {
      return false;
    }
    lexer.next();
    return true;
  }

  void expect(Token token) {
    if (lexer.token == token) {
      lexer.next();
    } else {
      failExpecting(token.text, true);
    }
  }

  void expect(String word) {
    if (!eat(word)) {
      failExpecting(word, true);
    }
  }

  /** After an item of a list: takes its comma, unless the list closes here. */
  void separator(Token close) {
    if (lexer.token == Token.COMMA) {
      lexer.next();
    } else if (lexer.token != close) {
      failExpecting(close.text, true);
    }
  }

  /** Reads any name, reserved or not. */
  String name() {
    String name = lexer.value;
    if (lexer.token.isName()) {
      lexer.next();
    } else {
      failExpecting("a name", false);
    }
    return name;
  }

  boolean atStatementEnd() {
    Token token = lexer.token;
    return token == Token.SEMICOLON
        || lexer.newlineBefore
        || token == Token.CLOSE_BRACE
        || token == Token.END;
  }

  void semicolon() {
    if (!eat(Token.SEMICOLON) && !atStatementEnd()) {
      failExpecting(";", true);
    }
  }

  /** Starts to look ahead, and gives the checkpoint for {@link #settle}. This does not nest. */
  int speculate() {
    lexer.speculating = true;
    return lexer.checkpoint();
  }

  /** Keeps what was read if it was wanted and had no error, and otherwise goes back. */
  boolean settle(int checkpoint, boolean wanted) {
    lexer.speculating = false;
    if (wanted && !lexer.failed) {
      return true;
    }
    lexer.rewind(checkpoint);
    return false;
  }

  /** Describes the token after the current one. */
  Lookahead peek() {
    boolean wasSpeculating = lexer.speculating;
    int checkpoint = speculate();
    lexer.next();
    Lookahead next =
        new Lookahead(
            lexer.token, lexer.token == Token.IDENTIFIER ? lexer.value : "", !lexer.newlineBefore);
    lexer.rewind(checkpoint);
    lexer.speculating = wasSpeculating;
    return next;
  }

  /** A token ahead. {@code word} is empty unless it is an identifier. */
  record Lookahead(Token token, String word, boolean sameLine) {
    boolean isOnSameLine(Token kind) {
      return sameLine && token == kind;
    }
  }

  void failExpecting(String what, boolean quoted) {
    if (lexer.speculating) {
      lexer.fail(lexer.start, what);
    } else {
      throw expected(quoted ? "'" + what + "'" : what);
    }
  }

  SyntaxFailure expected(String what) {
    // A script takes "await" for a name, and so stumbles only over what follows it.
    if (lastAwaitNameAt >= 0 && lastAwaitNameAt + "await".length() == lexer.previousEnd) {
      return Names.misplacedAwait(this, lastAwaitNameAt);
    }
    return error(lexer.start, "Expected " + what + " but found " + describeToken());
  }

  SyntaxFailure unexpected() {
    return error(
        lexer.start,
        at(Token.END) ? "Unexpected end of file" : "Unexpected token " + describeToken());
  }

  private String describeToken() {
    if (at(Token.END)) {
      return "the end of the file";
    }
    return at(Token.STRING) ? "a string" : "'" + lexer.source.text(lexer.start, lexer.end) + "'";
  }

  SyntaxFailure error(int pos, String message) {
    return lexer.error(pos, message);
  }

  void require(boolean condition, int pos, String message) {
    if (!condition) {
      throw error(pos, message);
    }
  }
}
