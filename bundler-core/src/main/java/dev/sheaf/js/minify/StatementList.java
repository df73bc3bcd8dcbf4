package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds a list of rewritten statements, merging each with those before it where that is shorter,
 * and leaving out what is unused or cannot be reached.
 */
final class StatementList {
  /**
   * The most nodes in a value that moves into the next statement. Engines compile expressions by
   * recursion, so a long list of variables that each use the last must not become one expression.
   */
  private static final int LARGEST_MOVED = 400;

  /** Opening a statement again copies its parts, so a long one stays closed. */
  private static final int LONGEST_REOPENED = 256;

  private final Pass pass;
  private final Usage usage;
  private final List<Stmt> done = new ArrayList<>();

  // The last statement is kept in pieces while it grows, so that long runs stay linear.
  private final List<Expr> effects = new ArrayList<>();
  private final List<Stmt.Declarator> declarators = new ArrayList<>();
  private VarKind declarationKind = VarKind.VAR;
  private int declarationPos;
  private boolean reachable = true;

  private StatementList(Pass pass) {
    this.pass = pass;
    this.usage = pass.usage;
  }

  static List<Stmt> merge(Pass pass, List<Stmt> statements) {
    if (statements.isEmpty()) {
      return statements;
    }
    StatementList list = new StatementList(pass);
    list.addAll(statements);
    list.flush();
    return Nodes.copyOf(list.done);
  }

  private void addAll(List<Stmt> statements) {
    for (int i = 0; i < statements.size(); i++) {
      add(statements.get(i));
    }
  }

  private void add(Stmt stmt) {
    if (!reachable) {
      addUnreachable(stmt);
      return;
    }
    switch (stmt.kind()) {
      case EMPTY -> {}
      case EXPRESSION -> addEffect(((Stmt.Expression) stmt).value());
      case VAR -> addDeclaration((Stmt.Var) stmt);
      case FUNCTION -> addFunction((Stmt.FunctionDecl) stmt);
      case CLASS -> addClass((Stmt.ClassDecl) stmt);
      case BLOCK -> addBlock((Stmt.Block) stmt);
      case IF -> addIf((Stmt.If) absorb(stmt));
      case RETURN, THROW -> addExit(absorb(stmt));
      case FOR -> append(loopWithStart((Stmt.For) substitute(stmt)));
      case SWITCH -> append(absorb(stmt));
      case FOR_EACH -> append(substitute(stmt));
      default -> append(stmt);
    }
  }

  private void append(Stmt stmt) {
    flush();
    done.add(stmt);
    reachable = reachable && !Statements.leaves(stmt);
  }

  private void flush() {
    if (!effects.isEmpty()) {
      done.add(Statements.of(takeEffects()));
    } else if (!declarators.isEmpty()) {
      done.add(new Stmt.Var(declarationPos, declarationKind, Nodes.copyOf(declarators)));
      declarators.clear();
    }
  }

  private @Nullable Expr takeEffects() {
    Expr joined = effects.isEmpty() ? null : Exprs.sequence(effects);
    effects.clear();
    return joined;
  }

  /** Opens the last finished statement again, after the one that followed it has gone. */
  private void reopen() {
    if (done.isEmpty() || !effects.isEmpty() || !declarators.isEmpty()) {
      return;
    }
    Stmt last = done.get(done.size() - 1);
    if (last instanceof Stmt.Expression effect
        && Exprs.parts(effect.value()).size() <= LONGEST_REOPENED) {
      effects.addAll(Exprs.parts(effect.value()));
    } else if (last instanceof Stmt.Var declaration
        && declaration.declarators().size() <= LONGEST_REOPENED) {
      declarators.addAll(declaration.declarators());
      declarationKind = declaration.varKind();
      declarationPos = declaration.pos();
    } else {
      return;
    }
    done.remove(done.size() - 1);
  }

  /** Keeps only the names that hoisting makes visible to the code that does run. */
  private void addUnreachable(Stmt stmt) {
    Stmt kept =
        switch (stmt.kind()) {
          case FUNCTION, IMPORT -> stmt;
          case EXPORT_DECLARATION, EXPORT_DEFAULT, EXPORT_NAMES, EXPORT_FROM, EXPORT_ALL -> stmt;
          default -> {
            if (!Statements.isScoped(stmt)) {
              yield Statements.hoistedFrom(pass, stmt);
            }
            List<Pattern.Binding> names = Bindings.declaredBy(stmt);
            yield Statements.declare(pass, VarKind.LET, names);
          }
        };
    reachable = true;
    add(kept);
    reachable = false;
  }

  private void addEffect(Expr effect) {
    Expr value = substitute(effect);
    if (value != effect) {
      value = Discarded.simplify(pass, value);
    }
    if (value == null) {
      return;
    }
    List<Expr> parts = Exprs.parts(value);
    for (int i = 0; i < parts.size(); i++) {
      if (!initializes(parts.get(i))) {
        if (effects.isEmpty()) {
          flush();
        }
        effects.add(parts.get(i));
      }
    }
  }

  /** Turns {@code var a; a = b} into {@code var a = b}. */
  private boolean initializes(Expr effect) {
    if (declarators.isEmpty()
        || !(effect instanceof Expr.Assign assign && assign.op() == null)
        || !(assign.target() instanceof Expr.Identifier name)
        || !pass.isPlainVariable(name)) {
      return false;
    }
    for (int i = declarators.size() - 1; i >= 0 && declarators.get(i).init() == null; i--) {
      Pattern target = declarators.get(i).target();
      if (target instanceof Pattern.Binding binding && binding.symbol() == name.symbol()) {
        if (declarationKind != VarKind.VAR && canObserve(name.symbol(), assign.value())) {
          return false;
        }
        declarators.remove(i);
        declarators.add(new Stmt.Declarator(target, assign.value()));
        pass.noteProgress();
        return true;
      }
    }
    return false;
  }

  private boolean canObserve(int symbol, Expr value) {
    return usage.has(symbol, Usage.CAPTURED) || Search.forSymbols(Set.of(symbol)).in(value);
  }

  private void addDeclaration(Stmt.Var declaration) {
    VarKind kind = pass.shortestKind(declaration);
    List<Stmt.Declarator> list = declaration.declarators();
    for (int i = 0; i < list.size(); i++) {
      Stmt.Declarator declarator = list.get(i);
      Expr init = declarator.init();
      if (declarator.target() instanceof Pattern.Binding name
          && dropsDeclarator(name, kind, init)) {
        Expr effect =
            init == null || pass.variables.isMoved(name.symbol())
                ? null
                : Discarded.simplify(pass, init);
        if (effect != null) {
          addEffect(effect);
        }
        continue;
      }
      Expr value = init == null ? null : substitute(init);
      if (value instanceof Expr.Undefined
          && kind == VarKind.LET
          && declarator.target() instanceof Pattern.Binding) {
        value = null;
      }
      if (declarators.isEmpty() || declarationKind != kind) {
        flush();
        declarationKind = kind;
        declarationPos = declaration.pos();
      }
      declarators.add(value == init ? declarator : new Stmt.Declarator(declarator.target(), value));
    }
  }

  private boolean dropsDeclarator(Pattern.Binding name, VarKind kind, @Nullable Expr init) {
    int symbol = name.symbol();
    return usage.isUnused(symbol)
        || pass.variables.isMoved(symbol)
        || (init == null
            && kind == VarKind.VAR
            && symbol != Symbols.NONE
            && usage.symbols.kind(symbol) == SymbolKind.PARAMETER
            && pass.hasPlainParameters);
  }

  private void addFunction(Stmt.FunctionDecl declaration) {
    Pattern.Binding name = declaration.function().name();
    if (name != null && usage.isUnused(name.symbol())) {
      pass.noteProgress();
    } else {
      append(declaration);
    }
  }

  private void addClass(Stmt.ClassDecl declaration) {
    ClassDef definition = declaration.definition();
    Pattern.Binding name = definition.name();
    if (name != null && usage.isUnused(name.symbol()) && pass.effects.canDrop(definition)) {
      pass.noteProgress();
    } else {
      append(declaration);
    }
  }

  private void addBlock(Stmt.Block block) {
    if (pass.canLoseScope(block.body())) {
      addAll(block.body());
    } else {
      append(block);
    }
  }

  private void addIf(Stmt.If first) {
    Stmt rest = first;
    while (rest instanceof Stmt.If branch && reachable) {
      Stmt no = branch.no();
      if (no != null && Statements.leaves(branch.yes())) {
        addBranch(new Stmt.If(branch.pos(), branch.test(), branch.yes(), null));
        rest = no;
      } else if (no != null && !(no instanceof Stmt.If) && Statements.leaves(no)) {
        addBranch(new Stmt.If(branch.pos(), Conditions.negate(branch.test()), no, null));
        rest = branch.yes();
      } else {
        addBranch(branch);
        return;
      }
    }
    add(rest);
  }

  /** Merges {@code if (a) return x; if (b) return x}. */
  private void addBranch(Stmt.If branch) {
    Stmt.If previous = openBranch();
    if (previous != null
        && branch.no() == null
        && Statements.isJump(branch.yes())
        && Statements.same(previous.yes(), branch.yes())) {
      Expr test = Exprs.logical(BinaryOp.OR, previous.test(), branch.test());
      done.set(done.size() - 1, new Stmt.If(previous.pos(), test, branch.yes(), null));
    } else {
      append(branch);
    }
  }

  /** The last statement, if it is an {@code if} without {@code else}. */
  private Stmt.@Nullable If openBranch() {
    return effects.isEmpty()
            && declarators.isEmpty()
            && !done.isEmpty()
            && done.get(done.size() - 1) instanceof Stmt.If branch
            && branch.no() == null
        ? branch
        : null;
  }

  /** Turns {@code if (a) return b; return c} into one {@code return}, as often as that applies. */
  private void addExit(Stmt last) {
    Stmt exit = last;
    for (Stmt.If branch = openBranch(); branch != null; branch = openBranch()) {
      Stmt merged = Branches.mergeExits(pass, branch.test(), branch.yes(), exit);
      if (merged == null) {
        break;
      }
      done.remove(done.size() - 1);
      reopen();
      exit = absorb(merged);
    }
    append(exit);
  }

  /** Moves what comes just before a statement into its head. */
  private Stmt absorb(Stmt original) {
    Stmt stmt = substitute(original);
    Expr head = Heads.of(stmt);
    if (head == null || effects.isEmpty()) {
      return stmt;
    }
    return Heads.with(stmt, Exprs.comma(takeEffects(), head));
  }

  private Stmt loopWithStart(Stmt.For loop) {
    Stmt init = loop.init();
    if (!effects.isEmpty() && !(init instanceof Stmt.Var)) {
      init =
          Statements.of(Exprs.optionalComma(takeEffects(), init == null ? null : Heads.of(init)));
    } else if (!declarators.isEmpty() && declarationKind == VarKind.VAR) {
      if (init instanceof Stmt.Var own && own.varKind() == VarKind.VAR) {
        declarators.addAll(own.declarators());
      } else if (init != null) {
        return loop;
      }
      init = new Stmt.Var(declarationPos, VarKind.VAR, Nodes.copyOf(declarators));
      declarators.clear();
    } else {
      return loop;
    }
    return new Stmt.For(loop.pos(), init, loop.test(), loop.update(), loop.body());
  }

  private Stmt substitute(Stmt stmt) {
    Expr head = Heads.of(stmt);
    Expr changed = head == null ? null : substitute(head);
    return changed == null || changed == head ? stmt : Heads.with(stmt, changed);
  }

  /**
   * Moves the values of the variables just declared into the expression, if it alone reads them.
   */
  private Expr substitute(Expr head) {
    Expr result = head;
    while (!declarators.isEmpty()) {
      Stmt.Declarator last = declarators.get(declarators.size() - 1);
      Expr value = last.init();
      if (value == null
          || !(last.target() instanceof Pattern.Binding name)
          || !usage.isReadOnce(name.symbol())
          || !usage.isInitialized(name.symbol())
          || !pass.mayLoseName(value, name)) {
        break;
      }
      Expr changed = new Substitution(pass, name.symbol(), value).into(result);
      if (changed == null || Search.forMoreNodesThan(LARGEST_MOVED).in(value)) {
        break;
      }
      result = changed;
      declarators.remove(declarators.size() - 1);
      reopen();
    }
    return result;
  }
}
