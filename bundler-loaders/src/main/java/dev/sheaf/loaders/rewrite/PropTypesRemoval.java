package dev.sheaf.loaders.rewrite;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Walker;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code transform-react-remove-prop-types}: drops the prop types of components, with the variables
 * and imports that only they used.
 */
public final class PropTypesRemoval implements Rewrite {
  private static final String PROP_TYPES = "propTypes";

  private final Value options;

  /** In the mode "wrap" a component keeps an empty object, which other code may read from. */
  private final boolean leavesEmpty;

  private final @Nullable JsRegex ignoredFiles;
  private final @Nullable JsRegex otherBases;

  public PropTypesRemoval(Value options) {
    this.options = options;
    this.leavesEmpty = options.get("mode").string("").equals("wrap");
    this.ignoredFiles = anyOf(options.get("ignoreFilenames"), "i");
    this.otherBases = anyOf(options.get("classNameMatchers"), "");
  }

  private static @Nullable JsRegex anyOf(Value patterns, String flags) {
    return patterns.isPresent() ? JsRegex.of(String.join("|", patterns.strings()), flags) : null;
  }

  @Override
  public String cacheKey() {
    return "remove-prop-types".concat(OptionKeys.of(options));
  }

  @Override
  public void apply(EditedFile file) {
    boolean removesImport = options.get("removeImport").isTruthy();
    if (!file.mentions(PROP_TYPES) && !(removesImport && file.mentions("prop-types"))) {
      return;
    }
    References removed = new References();
    if (ignoredFiles == null || !ignoredFiles.test(file.source().name())) {
      file.rewrite(new Removal(new Components(file, otherBases), removed));
    }
    References remaining;
    do {
      remaining = new References();
      remaining.walk(file.body());
    } while (dropOrphans(file, removed, remaining.symbols));
    if (removesImport) {
      dropImports(file, remaining.symbols);
    }
  }

  /** Drops the top-level variables that only removed code used, and says whether there were any. */
  private static boolean dropOrphans(EditedFile file, References removed, BitSet used) {
    List<Stmt> body = new ArrayList<>();
    boolean dropped = false;
    for (Stmt stmt : file.body()) {
      if (!(stmt instanceof Stmt.Var variables)) {
        body.add(stmt);
        continue;
      }
      List<Stmt.Declarator> kept = new ArrayList<>();
      for (Stmt.Declarator declarator : variables.declarators()) {
        if (declarator.target() instanceof Pattern.Binding name
            && declarator.init() != null
            && removed.symbols.get(name.symbol())
            && !used.get(name.symbol())) {
          removed.walk(declarator.init());
          dropped = true;
        } else {
          kept.add(declarator);
        }
      }
      if (!kept.isEmpty()) {
        body.add(new Stmt.Var(stmt.pos(), variables.varKind(), Nodes.copyOf(kept)));
      }
    }
    file.setBody(body);
    return dropped;
  }

  private void dropImports(EditedFile file, BitSet used) {
    List<Stmt> body = new ArrayList<>();
    for (Stmt stmt : file.body()) {
      if (!(stmt instanceof Stmt.Import statement)
          || !isLibrary(statement.from().specifier())
          || statement.names().stream().anyMatch(name -> used.get(name.local().symbol()))) {
        body.add(stmt);
      }
    }
    file.setBody(body);
  }

  private boolean isLibrary(String request) {
    for (Value library : options.get("additionalLibraries").items()) {
      if (library instanceof Value.Regex regex
          ? JsRegex.of(regex).test(request)
          : library.string("").equals(request)) {
        return true;
      }
    }
    return request.equals("prop-types");
  }

  /** Collects the variables that code uses. */
  private static final class References extends Walker {
    final BitSet symbols = new BitSet();

    @Override
    protected boolean visit(Expr expr) {
      if (expr instanceof Expr.Identifier name && name.symbol() >= 0) {
        symbols.set(name.symbol());
      }
      return true;
    }

    @Override
    protected boolean visit(Stmt stmt) {
      if (stmt instanceof Stmt.ExportNames export) {
        for (Stmt.ExportName name : export.names()) {
          symbols.set(name.local().symbol());
        }
      }
      return true;
    }
  }

  private final class Removal extends Rewriter {
    private final Components components;
    private final References removed;

    Removal(Components components, References removed) {
      this.components = components;
      this.removed = removed;
    }

    @Override
    protected @Nullable Stmt enter(Stmt stmt) {
      return !leavesEmpty && stmt instanceof Stmt.Expression statement && removes(statement.value())
          ? new Stmt.Empty(stmt.pos())
          : null;
    }

    @Override
    protected @Nullable Expr enter(Expr expr) {
      if (!removes(expr)) {
        return null;
      }
      return leavesEmpty
          ? new Expr.Assign(expr.pos(), ((Expr.Assign) expr).target(), emptyObject())
          : new Expr.Undefined(expr.pos());
    }

    private static Expr emptyObject() {
      return new Expr.ObjectLiteral(Expr.NO_POS, Nodes.of());
    }

    private boolean removes(Expr expr) {
      if (expr instanceof Expr.Assign assignment
          && assignment.target() instanceof Expr.Member target
          && target.name().equals(PROP_TYPES)
          && components.isComponent(target.object())) {
        removed.walk(assignment.value());
        return true;
      }
      return false;
    }

    @Override
    public ClassDef classDef(ClassDef definition) {
      List<ClassMember> kept = new ArrayList<>();
      for (ClassMember member : definition.members()) {
        if (member.kind() == ClassMember.Kind.FIELD
            && member.key() instanceof Key.Name key
            && key.name().equals(PROP_TYPES)
            && member.value() != null
            && components.isComponent(definition)) {
          removed.walk(member.value());
          if (leavesEmpty) {
            kept.add(member.with(member.key(), emptyObject()));
          }
        } else {
          kept.add(member);
        }
      }
      return super.classDef(definition.withMembers(Nodes.copyOf(kept)));
    }

    @Override
    protected Expr leave(Expr expr) {
      if (leavesEmpty
          || !(expr instanceof Expr.Call call)
          || !createsClass(call.callee())
          || call.arguments().size() != 1
          || !(call.arguments().get(0) instanceof Expr.ObjectLiteral spec)) {
        return expr;
      }
      List<Property> kept = new ArrayList<>();
      for (Property property : spec.properties()) {
        if (JsxElement.isNamed(property, PROP_TYPES)) {
          removed.walk(property.value());
        } else {
          kept.add(property);
        }
      }
      return call.with(
          call.callee(), Nodes.of(new Expr.ObjectLiteral(spec.pos(), Nodes.copyOf(kept))));
    }

    private boolean createsClass(Expr callee) {
      return callee instanceof Expr.Member member
          ? member.name().equals("createClass")
          : Shapes.isName(callee, options.get("createReactClassName").string("createReactClass"));
    }
  }
}
