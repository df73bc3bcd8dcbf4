package dev.sheaf.js.transform;

import static java.util.Objects.requireNonNull;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.parser.Parser;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the JSX of one file into calls, and imports the functions that the automatic runtime needs.
 */
final class JsxCalls {
  private static final String CREATE_ELEMENT = "createElement";

  private final Binder binder;
  private final JsxOptions options;
  private final boolean automatic;

  /** The local name of each function that has been needed. */
  private final Map<String, Pattern.Binding> imported = new LinkedHashMap<>();

  JsxCalls(Binder binder, JsxOptions options) {
    this.binder = binder;
    this.options = options;
    boolean byDefault = options.automatic() || binder.file.pragmas().containsKey("jsxImportSource");
    this.automatic = pragma("jsxRuntime", byDefault ? "automatic" : "classic").equals("automatic");
  }

  private String pragma(String name, String fallback) {
    String value = binder.file.pragmas().get(name);
    return value == null || value.isEmpty() ? fallback : value;
  }

  /** The raw call for an element. Its children are still JSX. */
  Expr toCall(Expr.Jsx element) {
    int pos = element.pos();
    Expr tag = element.tag();
    if (tag == null) {
      tag =
          automatic
              ? runtime(pos, "Fragment")
              : classic(pos, pragma("jsxFrag", options.fragment()));
    }
    Expr.Call call =
        automatic && !hasKeyAfterSpread(element)
            ? automaticCall(element, tag)
            : classicCall(element, tag);
    // Only React's own functions are known to have no effects.
    boolean isReact =
        automatic
            ? importSource().equals("react")
            : pragma("jsx", options.factory()).equals(JsxOptions.CLASSIC.factory());
    return options.pure() && isReact ? call.asPure() : call;
  }

  private String importSource() {
    return pragma("jsxImportSource", options.importSource());
  }

  private static Expr classic(int pos, String name) {
    return name.equals("null") ? new Expr.Null(pos) : Parser.dottedName(pos, name);
  }

  private Expr.Call classicCall(Expr.Jsx element, Expr tag) {
    int pos = element.pos();
    List<Property> attributes = element.attributes();
    if (options.development() && element.tag() != null) {
      attributes = new ArrayList<>(attributes);
      attributes.add(Property.of("__source", place(pos)));
    }
    List<Expr> arguments = new ArrayList<>(element.children().size() + 2);
    arguments.add(tag);
    arguments.add(
        attributes.isEmpty()
            ? new Expr.Null(pos)
            : new Expr.ObjectLiteral(pos, Nodes.copyOf(attributes)));
    arguments.addAll(element.children());
    Expr factory =
        automatic ? runtime(pos, CREATE_ELEMENT) : classic(pos, pragma("jsx", options.factory()));
    return new Expr.Call(pos, factory, Nodes.copyOf(arguments));
  }

  /** The automatic runtime would let a spread's key win over a later one, so it cannot be used. */
  private static boolean hasKeyAfterSpread(Expr.Jsx element) {
    boolean afterSpread = false;
    for (Property attribute : element.attributes()) {
      if (afterSpread && isKey(attribute)) {
        return true;
      }
      afterSpread |= attribute.kind() == Property.Kind.SPREAD;
    }
    return false;
  }

  private static boolean isKey(Property attribute) {
    return ((Key.Name) attribute.key()).name().equals("key");
  }

  private Expr.Call automaticCall(Expr.Jsx element, Expr tag) {
    int pos = element.pos();
    List<Property> properties = new ArrayList<>(element.attributes().size() + 1);
    Expr key = null;
    for (Property attribute : element.attributes()) {
      if (isKey(attribute)) {
        key = attribute.value();
      } else {
        properties.add(attribute);
      }
    }
    List<Expr> children = element.children();
    boolean several =
        children.size() > 1 || (children.size() == 1 && children.get(0) instanceof Expr.Spread);
    if (!children.isEmpty()) {
      properties.add(
          Property.of(
              "children", several ? new Expr.ArrayLiteral(pos, children) : children.get(0)));
    }
    Expr props = new Expr.ObjectLiteral(pos, Nodes.copyOf(properties));
    if (options.development()) {
      return Generated.call(
          pos,
          runtime(pos, "jsxDEV"),
          tag,
          props,
          key == null ? new Expr.Undefined(pos) : key,
          new Expr.Bool(pos, several),
          place(pos));
    }
    Expr callee = runtime(pos, several ? "jsxs" : "jsx");
    return key == null
        ? Generated.call(pos, callee, tag, props)
        : Generated.call(pos, callee, tag, props, key);
  }

  private Expr place(int pos) {
    Source source = binder.source;
    int line = source.lineOf(pos);
    int column = source.utf16Length(source.lineStarts()[line], pos);
    return new Expr.ObjectLiteral(
        pos,
        List.of(
            Property.of("fileName", new Expr.Str(pos, source.name())),
            Property.of("lineNumber", new Expr.Num(pos, line + 1)),
            Property.of("columnNumber", new Expr.Num(pos, column + 1))));
  }

  private Expr runtime(int pos, String name) {
    Pattern.Binding local = imported.get(name);
    if (local == null) {
      local =
          binder.scopes.declareGenerated(
              binder.file.words().unique("_".concat(name)), SymbolKind.IMPORT);
      imported.put(name, local);
    }
    return Generated.name(pos, local.name());
  }

  /** An import would turn a CommonJS file into a module, so that gets a {@code require}. */
  void addImports(boolean isModule) {
    List<Stmt.ImportName> fromRuntime = new ArrayList<>();
    for (Map.Entry<String, Pattern.Binding> entry : imported.entrySet()) {
      Stmt.ImportName name = new Stmt.ImportName(0, entry.getKey(), entry.getValue());
      if (entry.getKey().equals(CREATE_ELEMENT)) {
        addImport(Nodes.of(name), importSource(), isModule);
      } else {
        fromRuntime.add(name);
      }
    }
    if (!fromRuntime.isEmpty()) {
      addImport(
          Nodes.copyOf(fromRuntime),
          importSource().concat(options.development() ? "/jsx-dev-runtime" : "/jsx-runtime"),
          isModule);
    }
  }

  private void addImport(List<Stmt.ImportName> names, String specifier, boolean isModule) {
    if (isModule) {
      binder.preamble.add(
          new Stmt.Import(
              0,
              names,
              new Stmt.ModuleRequest(0, 0, specifier, Nodes.of()),
              ImportPhase.EVALUATION));
      return;
    }
    for (Stmt.ImportName name : names) {
      binder.scopes.symbols.setKind(name.local().symbol(), SymbolKind.VAR);
      Expr module = Generated.call(0, Generated.name(0, "require"), new Expr.Str(0, specifier));
      binder.preamble.add(
          new Stmt.Var(
              0,
              VarKind.VAR,
              name.local(),
              binder.expr(new Expr.Member(0, module, requireNonNull(name.imported())))));
    }
  }
}
