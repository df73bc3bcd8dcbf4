package dev.sheaf.js.transform;

import static java.util.Objects.requireNonNull;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.TsDeclaration;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.parser.Goal;
import dev.sheaf.js.parser.Parser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns TypeScript's own statements into JavaScript, and drops the imports that only types use. */
final class TsStatements {
  final TsEnums enums;
  final TsClasses classes;
  final TsDecorators decorators;

  private final Binder binder;
  private final Scopes scopes;
  private final TypeScriptOptions options;
  private boolean assignsExports;

  TsStatements(Binder binder, TypeScriptOptions options) {
    this.binder = binder;
    this.scopes = binder.scopes;
    this.options = options;
    this.enums = new TsEnums(scopes);
    this.classes = new TsClasses(binder, options);
    this.decorators = new TsDecorators(binder, options);
  }

  static boolean occurIn(List<Stmt> list) {
    for (int i = 0, size = list.size(); i < size; i++) {
      if (list.get(i) instanceof Stmt.TypeScript) {
        return true;
      }
    }
    return false;
  }

  /** Whether the statement is an export of a namespace, which has declared its name already. */
  private boolean isProperty(Stmt.TypeScript stmt) {
    return stmt.exported() && scopes.current != Symbols.TOP_SCOPE;
  }

  private VarKind variableKind() {
    if (scopes.current == scopes.varScope) {
      return VarKind.VAR;
    }
    binder.note(Feature.BLOCK_SCOPING);
    return VarKind.LET;
  }

  void declare(Stmt.TypeScript stmt) {
    if (isProperty(stmt)) {
      return;
    }
    if (stmt.declaration() instanceof TsDeclaration.Enumeration enumeration) {
      enums.collect(enumeration, declareContainer(enumeration.name(), enumeration));
    } else if (stmt.declaration() instanceof TsDeclaration.Namespace namespace) {
      TsNamespaces.collect(namespace, declareContainer(namespace.name(), namespace), enums);
    } else if (stmt.declaration() instanceof TsDeclaration.ImportAlias alias) {
      scopes.declare(alias.name(), SymbolKind.VAR, false);
    }
  }

  /** A namespace or enum merges into an earlier one of its name, or into a class or function. */
  private TsMembers declareContainer(Pattern.Binding name, TsDeclaration container) {
    Declaration declaration = scopes.find(name.name());
    if (declaration == null
        || declaration.scope != scopes.current
        || scopes.symbols.view().kind(declaration.symbol) == SymbolKind.IMPORT) {
      declaration =
          scopes.declare(
              name, variableKind() == VarKind.VAR ? SymbolKind.VAR : SymbolKind.LET, false);
      declaration.creator = container;
    }
    if (declaration.members == null) {
      declaration.members = new TsMembers();
    }
    return declaration.members;
  }

  /**
   * Binds a list that holds TypeScript statements. Aliases go last, when it is known which are
   * used.
   */
  List<Stmt> bind(List<Stmt> list) {
    List<Stmt> bound = new ArrayList<>();
    for (Stmt stmt : list) {
      if (!(stmt instanceof Stmt.TypeScript special)) {
        bound.add(binder.stmt(stmt));
      } else if (special.declaration() instanceof TsDeclaration.Enumeration enumeration) {
        bindEnum(special, enumeration, bound);
      } else if (special.declaration() instanceof TsDeclaration.Namespace namespace) {
        bindNamespace(special, namespace, bound);
      } else if (special.declaration() instanceof TsDeclaration.ExportAssignment assignment) {
        assignsExports = true;
        if (!isType(assignment.value())) {
          bound.add(
              binder.stmt(
                  Generated.assign(
                      Parser.dottedName(stmt.pos(), "module.exports"), assignment.value())));
        }
      } else {
        bound.add(special);
      }
    }
    for (int i = bound.size() - 1; i >= 0; i--) {
      if (bound.get(i) instanceof Stmt.TypeScript special) {
        bound.set(i, bindAlias(special, (TsDeclaration.ImportAlias) special.declaration()));
      }
    }
    bound.removeIf(stmt -> stmt instanceof Stmt.Empty);
    return Nodes.copyOf(bound);
  }

  private Stmt bindAlias(Stmt.TypeScript stmt, TsDeclaration.ImportAlias alias) {
    if (isProperty(stmt)) {
      return binder.stmt(Generated.assign(alias.name().reference(), alias.value()));
    }
    boolean kept =
        stmt.exported()
            || declarationOf(alias.name()).mentioned
            || options.unusedImports() == TypeScriptOptions.UnusedImports.KEEP;
    if (!kept || isType(alias.value())) {
      return new Stmt.Empty(stmt.pos());
    }
    return variable(stmt, VarKind.VAR, alias.name(), binder.expr(alias.value()));
  }

  private Declaration declarationOf(Pattern.Binding name) {
    return requireNonNull(scopes.find(name.name()));
  }

  private Stmt variable(Stmt.TypeScript stmt, VarKind kind, Pattern.Binding name, Expr boundValue) {
    Stmt variable = new Stmt.Var(stmt.pos(), kind, binder.binding(name), boundValue);
    return stmt.exported() ? new Stmt.ExportDeclaration(stmt.pos(), variable) : variable;
  }

  private void bindEnum(
      Stmt.TypeScript stmt, TsDeclaration.Enumeration enumeration, List<Stmt> bound) {
    if (enumeration.ambient()) {
      return;
    }
    Pattern.Binding name = enumeration.name();
    Declaration declaration = declarationOf(name);
    TsMembers members = requireNonNull(declaration.members);
    String holder = binder.file.words().unique("_".concat(name.name()));
    Expr filler =
        bindFiller(stmt.pos(), holder, members, TsEnums.body(enumeration, members, holder));
    if (scopes.current == Symbols.TOP_SCOPE) {
      scopes.symbols.setEnumMembers(declaration.symbol, members.constants());
    }
    if (declaration.creator == enumeration) {
      Expr.Call filled = Generated.call(stmt.pos(), filler, emptyObject(name));
      bound.add(
          variable(
              stmt,
              variableKind(),
              name,
              TsEnums.isConstant(enumeration, members) ? filled.asPure() : filled));
    } else {
      bound.add(fill(stmt, filler, name));
    }
  }

  private void bindNamespace(
      Stmt.TypeScript stmt, TsDeclaration.Namespace namespace, List<Stmt> bound) {
    Pattern.Binding name = namespace.name();
    Declaration declaration = declarationOf(name);
    if (declaration.creator == namespace) {
      bound.add(variable(stmt, variableKind(), name, emptyObject(name)));
    }
    String holder = binder.file.words().unique("_".concat(name.name()));
    // A class of this name hides the property, and with it the members that were collected.
    TsMembers members = declaration.members;
    for (Declaration outer = declaration.hidden;
        members == null && outer != null;
        outer = outer.hidden) {
      members = outer.members;
    }
    bound.add(
        fill(
            stmt,
            bindFiller(
                stmt.pos(), holder, requireNonNull(members), TsNamespaces.body(namespace, holder)),
            name));
  }

  private static Expr emptyObject(Pattern.Binding name) {
    return new Expr.ObjectLiteral(name.pos(), Nodes.of());
  }

  /** Calls the function that fills an existing variable, or a property that may not exist yet. */
  private Stmt fill(Stmt.TypeScript stmt, Expr filler, Pattern.Binding name) {
    Expr object = name.reference();
    if (declarationOf(name).owner != null) {
      object =
          new Expr.Binary(
              name.pos(),
              BinaryOp.OR,
              object,
              new Expr.Assign(name.pos(), object, emptyObject(name)));
    }
    return Generated.statement(Generated.call(stmt.pos(), filler, binder.expr(object)));
  }

  /** Binds {@code function (holder) { body }}, in which a member's name stands for its property. */
  private Expr bindFiller(int pos, String holder, TsMembers members, List<Stmt> body) {
    scopes.enter(false);
    for (Map.Entry<String, TsMembers> member : members.exported.entrySet()) {
      Declaration property = scopes.show(scopes.slot(member.getKey()), Symbols.NONE);
      property.owner = holder;
      property.members = member.getValue();
    }
    FunctionDef function =
        binder.function(new FunctionDef(Nodes.of(Generated.binding(pos, holder)), body));
    scopes.leave();
    return new Expr.FunctionExpr(pos, function);
  }

  /** Whether a raw name, or a path, starts at something that is only a type. */
  private boolean isType(Expr expr) {
    if (expr instanceof Expr.Member member) {
      return isType(member.object());
    }
    return expr instanceof Expr.Identifier name
        && scopes.find(name.name()) == null
        && binder.file.types().names().contains(name.name());
  }

  boolean exportsOnlyTypes(Stmt export) {
    if (export instanceof Stmt.ExportFrom from) {
      return from.names().isEmpty()
          && options.unusedImports() == TypeScriptOptions.UnusedImports.DROP;
    }
    return ((Stmt.ExportDefault) export).value() instanceof Stmt.Expression value
        && value.value() instanceof Expr.Identifier
        && isType(value.value());
  }

  List<Stmt> dropUnusedImports(List<Stmt> body) {
    if (options.unusedImports() == TypeScriptOptions.UnusedImports.KEEP) {
      return body;
    }
    List<Stmt> kept = new ArrayList<>(body.size());
    Set<String> imports = new HashSet<>();
    for (Stmt stmt : body) {
      Stmt trimmed = stmt instanceof Stmt.Import imported ? withoutUnused(imported, imports) : stmt;
      if (trimmed != null) {
        kept.add(trimmed);
      }
    }
    return Nodes.copyOf(kept);
  }

  /** Of two imports of one name the first counts, as when TypeScript only transpiles. */
  private @Nullable Stmt withoutUnused(Stmt.Import stmt, Set<String> imports) {
    List<Stmt.ImportName> used = new ArrayList<>();
    for (Stmt.ImportName name : stmt.names()) {
      if (declarationOf(name.local()).mentioned
          && scopes.symbols.view().kind(name.local().symbol()) == SymbolKind.IMPORT
          && imports.add(name.local().name())) {
        used.add(name);
      }
    }
    boolean isBare =
        stmt.names().isEmpty() && !binder.file.types().emptyImports().contains(stmt.pos());
    if (used.isEmpty()
        && !isBare
        && options.unusedImports() == TypeScriptOptions.UnusedImports.DROP) {
      return null;
    }
    return used.size() == stmt.names().size()
        ? stmt
        : new Stmt.Import(stmt.pos(), Nodes.copyOf(used), stmt.from(), stmt.phase());
  }

  /** A file with {@code export =} is CommonJS, unless a real import or export is left in it. */
  boolean isModule(List<Stmt> body) {
    if (!assignsExports) {
      return binder.file.isModule()
          || (binder.file.types().exported() && binder.options.goal() == Goal.AUTO);
    }
    for (Stmt stmt : body) {
      switch (stmt.kind()) {
        case IMPORT, EXPORT_DECLARATION, EXPORT_DEFAULT, EXPORT_NAMES, EXPORT_FROM, EXPORT_ALL -> {
          return true;
        }
        default -> {}
      }
    }
    return false;
  }
}
