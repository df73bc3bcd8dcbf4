package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Property;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code import.meta} and its properties. */
final class ImportMetaForms {
  private static final int WEBPACK_MAJOR_VERSION = 5;
  private static final List<String> PROPERTIES = List.of("url", "webpack", "main", "env");

  private final ModuleWalk walk;
  private final Findings found;
  private final ScanOptions options;
  private Expr.@Nullable Identifier object;

  ImportMetaForms(ModuleWalk walk) {
    this.walk = walk;
    this.found = walk.found;
    this.options = walk.options;
  }

  /** Whether a property is ours to replace: the option may switch off all or single ones. */
  private boolean handles(String property) {
    return options.allows("importMeta")
        && !options.parser().get("importMeta").get(property).isFalse();
  }

  private boolean keepsUnknown() {
    Value setting = options.parser().get("importMeta");
    return setting.isPresent() ? !setting.bool(false) : options.config().output().module();
  }

  private Expr hostMeta(int pos) {
    String name = options.config().output().importMetaName();
    return name.equals("import.meta") ? new Expr.ImportMeta(pos) : new Expr.Verbatim(pos, name);
  }

  /** What {@code import.meta.name} becomes. */
  Expr property(int pos, String name) {

    if (!handles(name)) {
      return Trees.member(hostMeta(pos), name);
    }
    return switch (name) {
      case "url" -> new Expr.Str(pos, fileUrl());
      case "webpack" -> new Expr.Num(pos, WEBPACK_MAJOR_VERSION);
      case "main" ->
          Trees.binary(
              walk.freeVariables().mainModule(pos),
              BinaryOp.STRICT_EQ,
              found.module(Expr.NO_POS, ""));
      case "env" -> defined("import.meta.env");
      case "webpackHot" -> walk.freeVariables().hot(pos);
      case "dirname", "filename" -> fileName(pos, name);
      default -> keepsUnknown() ? Trees.member(hostMeta(pos), name) : new Expr.Undefined(pos);
    };
  }

  private String fileUrl() {
    return options.resourcePath().isEmpty()
        ? ""
        : Path.of(options.resourcePath()).toUri().toASCIIString();
  }

  private Expr fileName(int pos, String name) {
    Expr value = walk.freeVariables().fileName(pos, "__" + name, "import.meta." + name);
    if (value != null) {
      return value;
    }
    return options.config().output().module()
        ? Trees.member(hostMeta(pos), name)
        : found.global(pos, "__" + name);
  }

  /** {@code import.meta} as a value, which is one object for the whole module. */
  Expr whole(int pos) {
    if (!options.allows("importMeta")) {
      return hostMeta(pos);
    }
    if (object == null) {
      Expr known = objectOf(pos, ownProperties());
      boolean inherits = keepsUnknown() && options.config().output().module();
      Expr init =
          inherits
              ? Trees.invoke(
                  found.global(pos, "Object"),
                  "assign",
                  Trees.invoke(found.global(pos, "Object"), "create", hostMeta(pos)),
                  known)
              : known;
      object = found.declare("importMeta", init);
    }
    return new Expr.Identifier(pos, object.name(), object.symbol());
  }

  /** A property that is assigned to. */
  Expr target(Expr access) {
    boolean isHosts = keepsUnknown();
    return MemberPath.withObject(access, isHosts ? hostMeta(access.pos()) : whole(access.pos()));
  }

  /** An object with just the properties that a pattern takes. */
  Expr destructured(int pos, List<List<String>> picks) {
    Set<String> names = new LinkedHashSet<>();
    for (List<String> pick : picks) {
      names.add(pick.get(0));
    }
    return objectOf(pos, List.copyOf(names));
  }

  private List<String> ownProperties() {
    Set<String> names = new LinkedHashSet<>(PROPERTIES);
    names.addAll(definedBelow("import.meta"));
    List<String> handled = new ArrayList<>();
    for (String name : names) {
      if (handles(name)) {
        handled.add(name);
      }
    }
    return handled;
  }

  /** The next names of the {@code DefinePlugin} keys that start with this one. */
  private Set<String> definedBelow(String key) {
    Set<String> names = new LinkedHashSet<>();
    for (String other : options.config().substitutions().definitions().keySet()) {
      if (other.startsWith(key + ".")) {
        int end = other.indexOf('.', key.length() + 1);
        names.add(other.substring(key.length() + 1, end < 0 ? other.length() : end));
      }
    }
    return names;
  }

  private boolean isDefined(String key) {
    return options.config().substitutions().definitions().containsKey(key)
        || !definedBelow(key).isEmpty();
  }

  /** What {@code DefinePlugin} says of a key, as a value; an empty object if nothing. */
  private Expr defined(String key) {
    List<Property> members = new ArrayList<>();
    for (String name : definedBelow(key)) {
      members.add(Trees.property(name, defined(key + "." + name)));
    }
    String code = options.config().substitutions().definitions().get(key);
    return code == null || !members.isEmpty()
        ? Trees.object(members)
        : new Expr.Verbatim(Expr.NO_POS, "(" + code + ")");
  }

  private Expr objectOf(int pos, List<String> names) {
    List<Property> properties = new ArrayList<>();
    for (String name : names) {
      boolean isDefined = handles(name) && isDefined("import.meta." + name);
      properties.add(
          Trees.property(name, isDefined ? defined("import.meta." + name) : property(pos, name)));
    }
    return Trees.object(properties);
  }

  /** A call of a method of {@code import.meta}; null if it is none of ours. */
  @Nullable Expr call(Expr.Call call, String method) {
    if (RequestPieces.hasSpread(call.arguments())) {
      return null;
    }
    boolean allowsContext =
        options
            .parser()
            .get("importMeta")
            .get("webpackContext")
            .bool(options.allows("importMetaContext"));
    if (method.equals("webpackContext") && handles(method) && allowsContext) {
      return walk.contexts().importMetaContext(call.pos(), walk.exprs(call.arguments()));
    }
    if (method.equals("glob") && handles(method)) {
      return new GlobImports(walk).rewrite(call.pos(), walk.exprs(call.arguments()));
    }
    String request =
        method.equals("resolve") && call.arguments().size() == 1
            ? Constants.string(call.arguments().get(0))
            : null;
    if (request == null || !handles(method) || !options.allows("url")) {
      return null;
    }
    return Trees.invoke(
            walk.urls().assetUrl(call.pos(), request, call.arguments().get(0).pos()), "toString")
        .asPure();
  }
}
