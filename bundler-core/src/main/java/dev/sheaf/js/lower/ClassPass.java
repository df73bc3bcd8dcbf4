package dev.sheaf.js.lower;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass that may turn a class into an expression, wherever the class stands. */
abstract class ClassPass extends FeaturePass {
  // What the variable is called that holds a class with no name, or with one that none may have.
  private static final String NAMELESS = "_class";
  private static final String DEFAULT_EXPORT = "_default";

  /** The names that classes get from being the defaults of variables or the values of keys. */
  private final IdentityHashMap<Expr, String> defaultNames = new IdentityHashMap<>();

  ClassPass(LoweredFile file) {
    super(file);
  }

  /**
   * Lowers a class whose members are rewritten already.
   *
   * @param nameHint what the class is called if it has no name of its own
   * @return a {@link Expr.ClassExpr} with the same name if it can remain a declaration
   */
  abstract Expr lowerClass(int pos, ClassDef definition, String nameHint);

  /** Rewrites the members and then lowers the class. */
  Expr visitClass(int pos, ClassDef definition, String nameHint) {
    return lowerClass(pos, classDef(definition), nameHint);
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (expr instanceof Expr.Assign assign
        && assign.target() instanceof Expr.Identifier name
        && assign.value() instanceof Expr.ClassExpr type) {
      return new Expr.Assign(
          expr.pos(), assign.op(), name, visitClass(type.pos(), type.definition(), name.name()));
    }
    return expr instanceof Expr.ClassExpr type
        ? visitClass(expr.pos(), type.definition(), defaultNames.getOrDefault(type, NAMELESS))
        : null;
  }

  @Override
  public Stmt.Declarator declarator(Stmt.Declarator declarator) {
    return declarator.target() instanceof Pattern.Binding name
            && declarator.init() instanceof Expr.ClassExpr type
        ? new Stmt.Declarator(name, visitClass(type.pos(), type.definition(), name.name()))
        : super.declarator(declarator);
  }

  @Override
  public Pattern pattern(Pattern pattern) {
    if (pattern instanceof Pattern.Default optional
        && optional.value() instanceof Expr.ClassExpr type
        && type.definition().name() == null) {
      String name = Code.variableName(optional.target());
      if (name != null) {
        defaultNames.put(type, name);
      }
    }
    return super.pattern(pattern);
  }

  @Override
  public Property property(Property property) {
    if (property.value() instanceof Expr.ClassExpr type
        && property.key() instanceof Key.Name key
        && Code.canNameFunction(key.name())) {
      defaultNames.put(type, key.name());
    }
    return super.property(property);
  }

  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    if (stmt instanceof Stmt.ClassDecl declaration) {
      return declaration(declaration);
    }
    if (stmt instanceof Stmt.ExportDeclaration export
        && export.declaration() instanceof Stmt.ClassDecl declaration) {
      return new Stmt.ExportDeclaration(stmt.pos(), declaration(declaration));
    }
    if (stmt instanceof Stmt.ExportDefault export
        && export.value() instanceof Stmt.ClassDecl declaration) {
      Pattern.Binding name = declaration.definition().name();
      Stmt lowered = declaration(declaration);
      return name != null && lowered instanceof Stmt.Var
          ? group(List.of(lowered, Code.export(name, "default")))
          : new Stmt.ExportDefault(stmt.pos(), lowered);
    }
    return null;
  }

  private Stmt declaration(Stmt.ClassDecl declaration) {
    Pattern.Binding name = declaration.definition().name();
    Expr value = visitClass(declaration.pos(), declaration.definition(), DEFAULT_EXPORT);
    if (value instanceof Expr.ClassExpr type) {
      return new Stmt.ClassDecl(declaration.pos(), type.definition());
    }
    if (name == null) {
      return Code.run(value);
    }
    file.uses(Feature.BLOCK_SCOPING);
    file.symbols.setKind(name.symbol(), SymbolKind.LET);
    return new Stmt.Var(declaration.pos(), VarKind.LET, name, value);
  }

  private static boolean mentions(ClassDef definition, String name) {
    boolean[] found = {false};
    new Walker() {
      @Override
      protected boolean visit(Expr expr) {
        found[0] |= expr instanceof Expr.Identifier use && use.name().equals(name);
        return !found[0];
      }
    }.walk(new Expr.ClassExpr(Expr.NO_POS, definition));
    return found[0];
  }

  /**
   * Builds the function in which a class is put together, so that each evaluation of the class has
   * variables of its own.
   */
  final class Wrapper {
    /** The class's name inside the function. */
    final Pattern.Binding self;

    final List<Stmt> body = new ArrayList<>();
    private final List<Pattern> parameters = new ArrayList<>();
    private final List<Expr> arguments = new ArrayList<>();
    private final SymbolSwap inward = new SymbolSwap();
    private final boolean named;
    private final boolean mayBeAssigned;
    private final boolean losesName;

    Wrapper(ClassDef definition, String nameHint, SymbolKind kind) {
      Pattern.Binding name = definition.name();
      named = name != null;
      losesName = !named && mentions(definition, nameHint);
      mayBeAssigned = name != null && file.symbols.view().isReassigned(name.symbol());
      Pattern.Binding fresh = file.variable(name == null ? nameHint : name.name(), kind, false);
      self =
          new Pattern.Binding(
              name == null ? Expr.NO_POS : name.pos(), fresh.name(), fresh.symbol());
      if (name != null) {
        inward.add(name, self);
      }
      if (!file.isStrict()) {
        body.add(Code.USE_STRICT);
      }
    }

    /** What the class's property {@code name} is in the source. */
    String className() {
      if (!named && self.name().equals(NAMELESS)) {
        return "";
      }
      return !named && self.name().equals(DEFAULT_EXPORT) ? "default" : self.name();
    }

    /** Adds the declaration of {@link #self}, which the renamer changes if it hides a variable. */
    void addClass(Stmt declaration) {
      body.add(declaration);
      if (losesName) {
        body.add(Code.run(file.call(Helper.NAMED, self.reference(), Code.string(className()))));
      }
    }

    /** Makes the members refer to the class by its inner name. */
    List<ClassMember> adopt(List<ClassMember> members) {
      List<ClassMember> adopted = named ? inward.members(members) : members;
      return mayBeAssigned ? new ReadOnlyName().members(adopted) : adopted;
    }

    List<Stmt> adoptStatements(List<Stmt> statements) {
      return inward.statements(statements);
    }

    /** Inside a class, its name is a constant. */
    private final class ReadOnlyName extends Rewriter {
      @Override
      protected Expr target(Expr target) {
        return target instanceof Expr.Identifier name && name.symbol() == self.symbol()
            ? file.constantTarget(name.name(), name)
            : expr(target);
      }
    }

    /** Evaluates a value before the class, and returns the variable that holds it. */
    Expr evaluate(String name, Expr value) {
      // One that mentions the class or its private names has to be evaluated where those exist.
      Expr inner = inward.expr(value);
      if (inner != value && !ContextUses.of(value).suspends) {
        return declare(name, inner);
      }
      Pattern.Binding parameter = file.parameter(name);
      parameters.add(parameter);
      arguments.add(value);
      return parameter.reference();
    }

    /** Evaluates the base class. A global stays, for the pass for classes to know it as one. */
    @Nullable Expr base(ClassDef definition) {
      Expr base = definition.superClass();
      return base == null || file.isGlobal(base) ? base : evaluate("_base", base);
    }

    Expr declare(String name, Expr value) {
      Pattern.Binding variable = file.variable(name, SymbolKind.VAR, false);
      declare(variable, value);
      return variable.reference();
    }

    void declare(Pattern.Binding variable, Expr value) {
      body.add(Code.declare(VarKind.VAR, variable, value));
      inward.add(variable, variable);
    }

    Expr finish(int pos, Expr result, boolean pure) {
      body.add(Code.returns(result));
      Expr.Call call = new Expr.Call(pos, arrowOf(parameters, body), arguments);
      return pure ? call.asPure() : call;
    }
  }
}
