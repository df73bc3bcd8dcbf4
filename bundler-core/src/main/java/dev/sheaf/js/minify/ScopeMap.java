package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The scopes of a tree as it is now, after passes have added and moved code: what each declares,
 * and which outer variables it uses. Scopes are numbered in the order in which they open.
 */
final class ScopeMap extends Walker {
  static final int TOP = 0;

  final Symbols symbols;

  /** For each symbol, how often it is written in the text. */
  final int[] occurrences;

  /** The symbols that have a declaration, in the order of the first. */
  final Ints declared = new Ints();

  /** Names that are printed as they are because they have no symbol. */
  final List<String> literalNames = new ArrayList<>();

  /** Variables whose initial value is a function or class that takes its name from them. */
  final BitSet namingFunctions = new BitSet();

  final BitSet namingClasses = new BitSet();

  private final boolean strict;
  private final boolean blockScopes;
  private final int[] owners;
  private final Ints parents = new Ints();
  private final Ints useSymbols = new Ints();
  private final Ints useScopes = new Ints();
  private int current = TOP;
  private int function = TOP;

  /** The function whose name has just been declared in the scope outside it. */
  private @Nullable FunctionDef declaring;

  /**
   * @param blockScopes whether two variables of one function may share a name, which Safari 10 gets
   *     wrong in loops
   */
  ScopeMap(Program program, boolean blockScopes) {
    this.symbols = program.symbols();
    this.strict = program.isStrict();
    this.blockScopes = blockScopes;
    occurrences = new int[symbols.size()];
    owners = Ints.filled(symbols.size(), Symbols.NONE);
    parents.add(Symbols.NONE);
    walk(program.body());
  }

  int scopeCount() {
    return parents.size();
  }

  boolean isDeclared(int symbol) {
    return owners[symbol] != Symbols.NONE;
  }

  /** The scope of a symbol. One that the tree does not declare belongs to the top. */
  int owner(int symbol) {
    return Math.max(owners[symbol], TOP);
  }

  /** For each scope, its variables in the order of their declarations. */
  IntLists members() {
    IntLists members = new IntLists(scopeCount());
    for (int i = declared.size() - 1; i >= 0; i--) {
      members.prepend(owners[declared.get(i)], declared.get(i));
    }
    return members;
  }

  /** For each scope, the outer variables that it or a scope inside it uses. */
  IntLists outerUses() {
    IntLists uses = new IntLists(scopeCount());
    int[] latest = new int[symbols.size()];
    for (int i = 0; i < useSymbols.size(); i++) {
      int symbol = useSymbols.get(i);
      // A scope that was open at an earlier use of the symbol has it already.
      int known = Math.max(latest[symbol], owners[symbol]);
      for (int scope = useScopes.get(i); scope > known; scope = parents.get(scope)) {
        uses.prepend(scope, symbol);
      }
      latest[symbol] = Math.max(latest[symbol], useScopes.get(i));
    }
    return uses;
  }

  @Override
  protected boolean visit(Expr expr) {
    if (expr instanceof Expr.Identifier name) {
      use(name.symbol(), name.name());
      return false;
    }
    if (expr instanceof Expr.ClassExpr) {
      int outer = openBlock();
      walkChildren(expr);
      current = outer;
      return false;
    }
    return true;
  }

  @Override
  protected boolean visit(Stmt stmt) {
    switch (stmt.kind()) {
      case BLOCK, FOR, FOR_EACH, SWITCH -> {
        int outer = openBlock();
        walkChildren(stmt);
        current = outer;
        return false;
      }
      case TRY -> {
        walkTry((Stmt.Try) stmt);
        return false;
      }
      case FUNCTION -> declareFunction((Stmt.FunctionDecl) stmt);
      case VAR -> noteNamedValues((Stmt.Var) stmt);
      case EXPORT_DECLARATION -> visit(((Stmt.ExportDeclaration) stmt).declaration());
      case EXPORT_DEFAULT -> visit(((Stmt.ExportDefault) stmt).value());
      default -> {}
    }
    return true;
  }

  @Override
  protected boolean visitFunction(FunctionDef definition, boolean isArrow) {
    int outer = current;
    int outerFunction = function;
    current = parents.add(current);
    function = current;
    walkParameters(definition);
    walk(definition.body());
    current = outer;
    function = outerFunction;
    return false;
  }

  @Override
  protected void visitBinding(Pattern.Binding binding) {
    int symbol = binding.symbol();
    declare(binding, isHoisted(symbol) ? function : current);
  }

  private void walkParameters(FunctionDef definition) {
    boolean isDeclaration = definition == declaring;
    List<Pattern> parameters = definition.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      walk(parameters.get(i));
    }
    // An expression's name comes after the parameters, so those get the same names everywhere.
    if (definition.name() != null && !isDeclaration) {
      declare(definition.name(), current);
    }
  }

  private void declareFunction(Stmt.FunctionDecl declaration) {
    Pattern.Binding name = declaration.function().name();
    if (name != null) {
      // In sloppy code, a function in a block also declares a variable of the enclosing function.
      declare(name, strict && !isHoisted(name.symbol()) ? current : function);
      declaring = declaration.function();
    }
  }

  private boolean isHoisted(int symbol) {
    SymbolKind kind = symbol == Symbols.NONE ? SymbolKind.UNBOUND : symbols.kind(symbol);
    return kind == SymbolKind.VAR
        || kind == SymbolKind.PARAMETER
        || (kind == SymbolKind.FUNCTION && symbols.isReassigned(symbol));
  }

  private void walkTry(Stmt.Try attempt) {
    walkBlock(null, attempt.body());
    if (attempt.handler() != null) {
      walkBlock(attempt.handler().parameter(), attempt.handler().body());
    }
    if (attempt.finalizer() != null) {
      walkBlock(null, attempt.finalizer());
    }
  }

  private void walkBlock(@Nullable Pattern parameter, List<Stmt> body) {
    int outer = openBlock();
    if (parameter != null) {
      walk(parameter);
    }
    walk(body);
    current = outer;
  }

  private void noteNamedValues(Stmt.Var declaration) {
    List<Stmt.Declarator> declarators = declaration.declarators();
    for (int i = 0; i < declarators.size(); i++) {
      Expr init = declarators.get(i).init();
      if (declarators.get(i).target() instanceof Pattern.Binding name && name.symbol() >= 0) {
        if (init instanceof Expr.Arrow || init instanceof Expr.FunctionExpr) {
          namingFunctions.set(name.symbol());
        } else if (init instanceof Expr.ClassExpr) {
          namingClasses.set(name.symbol());
        }
      }
    }
  }

  /** Opens a scope, and returns the one to go back to. */
  private int openBlock() {
    int outer = current;
    if (blockScopes) {
      current = parents.add(current);
    }
    return outer;
  }

  private void declare(Pattern.Binding binding, int scope) {
    int symbol = binding.symbol();
    use(symbol, binding.name());
    if (symbol == Symbols.NONE) {
      return;
    }
    if (owners[symbol] == Symbols.NONE) {
      declared.add(symbol);
      owners[symbol] = scope;
    } else {
      owners[symbol] = commonAncestor(owners[symbol], scope);
    }
  }

  /** A symbol that a pass has declared in two places needs a name that is free in both. */
  private int commonAncestor(int one, int other) {
    int first = one;
    int second = other;
    while (first != second) {
      if (first > second) {
        first = parents.get(first);
      } else {
        second = parents.get(second);
      }
    }
    return first;
  }

  private void use(int symbol, String name) {
    if (symbol == Symbols.NONE) {
      literalNames.add(name);
      return;
    }
    occurrences[symbol]++;
    useSymbols.add(symbol);
    useScopes.add(current);
  }
}
