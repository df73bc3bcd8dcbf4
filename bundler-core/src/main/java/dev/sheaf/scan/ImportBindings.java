package dev.sheaf.scan;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.loader.RuleFacts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that {@code import} statements declare, and the places where they are used. */
final class ImportBindings {
  /** One imported name. */
  private static final class Binding {
    final int dependency;

    /** The imported name, or nothing for a namespace. */
    final List<String> path;

    /** The use that reads the name and no more, which is by far the commonest. */
    int plainUse = -1;

    Binding(int dependency, List<String> path) {
      this.dependency = dependency;
      this.path = path;
    }
  }

  private final Findings found;
  private final @Nullable Binding[] bySymbol;
  private final boolean passesNamespaceAsThis;
  private final boolean tracksUsage;

  /** The {@code "name" in namespace} tests that are known to hold at the current place. */
  private final List<Use> guards = new ArrayList<>();

  private boolean hasProbes;

  /** The dependencies whose names the module's own code reads. */
  private final BitSet readLocally = new BitSet();

  ImportBindings(Findings found, ScanOptions options) {
    this.found = found;
    this.bySymbol = new Binding[found.symbols().size()];
    this.tracksUsage = options.tracksUsage();
    this.passesNamespaceAsThis = options.parser().get("strictThisContextOnImports").isTruthy();
  }

  /** Adds the dependency of an {@code import} or {@code export ... from}, and returns its index. */
  int addDependency(
      Stmt.ModuleRequest from,
      @Nullable List<String> names,
      Dependency.@Nullable Forwarding forwarding) {
    Map<String, String> attributes = from.attributes().isEmpty() ? Map.of() : new LinkedHashMap<>();
    for (Stmt.ImportAttribute attribute : from.attributes()) {
      attributes.put(attribute.key(), attribute.value());
      if (attribute.asserted()) {
        attributes.put(RuleFacts.ASSERTED, "");
      }
    }
    DependencyKind kind = DependencyKind.IMPORT;
    found.dependencies.add(
        new Dependency(
            kind,
            from.specifier(),
            kind.category(),
            Math.max(from.pos(), 0),
            Math.max(from.end(), 0),
            Dependency.NO_BLOCK,
            false,
            false,
            attributes,
            null,
            names,
            forwarding));
    return found.dependencies.size() - 1;
  }

  void declare(Stmt.Import stmt) {
    rejectPhase(found, stmt.phase(), stmt.pos());
    int dependency = found.dependencies.size();
    List<String> names = new ArrayList<>(stmt.names().size());
    boolean asksForAll = false;
    for (Stmt.ImportName name : stmt.names()) {
      String imported = name.imported();
      bySymbol[name.local().symbol()] =
          new Binding(dependency, imported == null ? List.of() : List.of(imported));
      if (imported == null) {
        asksForAll = true;
      } else {
        names.add(imported);
      }
    }
    addDependency(stmt.from(), asksForAll ? null : names, null);
  }

  static void rejectPhase(Findings found, ImportPhase phase, int pos) {
    if (phase != ImportPhase.EVALUATION) {
      String form = phase == ImportPhase.DEFER ? "import defer" : "import source";
      found.error(pos, "'" + form + "' is not supported", null);
    }
  }

  private @Nullable Binding bindingOf(Expr root) {
    return root instanceof Expr.Identifier name
            && name.symbol() >= 0
            && name.symbol() < bySymbol.length
        ? bySymbol[name.symbol()]
        : null;
  }

  boolean isImport(Expr expr) {
    return bindingOf(expr) != null;
  }

  /** Whether the expression is the export {@code name} of the module that {@code request} names. */
  boolean refersTo(Expr expr, String request, String name) {
    Binding binding = bindingOf(MemberPath.root(expr));
    if (binding == null) {
      return false;
    }
    String written = found.dependencies.get(binding.dependency).request();
    List<String> path = ExportPaths.join(binding.path, MemberPath.names(expr));
    return (written.equals(request) || written.equals("node:" + request))
        && (path.equals(List.of(name))
            || path.equals(List.of("default", name))
            || (name.isEmpty() && path.equals(List.of("default"))));
  }

  /** The use that {@code export { name }} of an imported name passes on; -1 for any other name. */
  int reexport(Expr.Identifier name) {
    Binding binding = bindingOf(name);
    if (binding == null) {
      return -1;
    }
    int use = found.indexOf(Use.read(binding.dependency, Use.Via.IMPORT, binding.path));
    found.sites.add(new UseSite(use, name.pos(), found.endOf(name.pos()), true));
    return use;
  }

  /** Replaces a chain that starts at an imported name; null if it is no such chain. */
  @Nullable Expr read(Expr chain, Expr root, boolean isCallee) {
    Binding binding = bindingOf(root);
    if (binding == null) {
      return null;
    }
    if (chain == root) {
      if (binding.plainUse < 0) {
        binding.plainUse =
            found.indexOf(Use.read(binding.dependency, Use.Via.IMPORT, binding.path));
      }
      return mark(
          isCallee ? Marker.Kind.IMPORT_CALLEE : Marker.Kind.IMPORT, binding.plainUse, chain);
    }
    if (MemberPath.isOptional(chain) || (isCallee && passesNamespaceAsThis)) {
      return null; // The walk goes on to the object, which is then used as a whole.
    }
    List<String> path = ExportPaths.join(binding.path, MemberPath.names(chain));
    Use.Action action = isCallee ? Use.Action.CALL : Use.Action.READ;
    return mark(
        Marker.Kind.IMPORT,
        found.indexOf(new Use(binding.dependency, Use.Via.IMPORT, path, action, null)),
        chain);
  }

  /** Replaces an import of which only some properties are taken; null if it is no import. */
  @Nullable Expr destructured(Expr chain, List<List<String>> picks) {
    Binding binding = bindingOf(MemberPath.root(chain));
    if (binding == null || MemberPath.isOptional(chain)) {
      return null;
    }
    List<String> path = ExportPaths.join(binding.path, MemberPath.names(chain));
    if (path.isEmpty() && !picks.isEmpty() && tracksUsage) {
      return pickedExports(binding.dependency, picks, chain);
    }
    return mark(
        Marker.Kind.IMPORT,
        found.indexOf(new Use(binding.dependency, Use.Via.IMPORT, path, Use.Action.READ, picks)),
        chain);
  }

  /**
   * For {@code const {a, b} = namespace}, an object of just those exports. The namespace then need
   * not exist, and they can be mangled. Picking a name that is not exported is no mistake.
   */
  private Expr pickedExports(int dependency, List<List<String>> picks, Expr namespace) {
    Map<String, List<List<String>>> byExport = new LinkedHashMap<>();
    for (List<String> pick : picks) {
      byExport.putIfAbsent(pick.get(0), new ArrayList<>());
      byExport.get(pick.get(0)).add(pick.subList(1, pick.size()));
    }
    readLocally.set(dependency);
    List<Property> properties = new ArrayList<>();
    for (Map.Entry<String, List<List<String>>> export : byExport.entrySet()) {
      String name = export.getKey();
      List<List<String>> deeper =
          export.getValue().contains(List.<String>of()) ? null : export.getValue();
      int use =
          found.keep(new Use(dependency, Use.Via.IMPORT, List.of(name), Use.Action.READ, deeper));
      Marker read =
          new Marker(Marker.Kind.IMPORT, use, "", List.of(), Trees.member(namespace, name));
      properties.add(Property.own(name, found.placeholder(namespace.pos(), read)));
    }
    return Trees.object(properties);
  }

  /** Replaces {@code "name" in imported}; null if the test is of another form. */
  @Nullable Expr probe(Expr.Binary test) {
    Binding binding = bindingOf(MemberPath.root(test.right()));
    if (binding == null
        || !(test.left() instanceof Expr.Str name)
        || MemberPath.isOptional(test.right())) {
      return null;
    }
    List<String> object = ExportPaths.join(binding.path, MemberPath.names(test.right()));
    List<String> path = ExportPaths.join(object, List.of(name.value()));
    hasProbes = true;
    readLocally.set(binding.dependency);
    int use = found.keep(new Use(binding.dependency, Use.Via.IMPORT, path, Use.Action.PROBE, null));
    return found.placeholder(
        test.pos(),
        new Marker(Marker.Kind.IMPORT_PROBE, use, name.value(), List.of(), test.right()));
  }

  /** What an assignment to an imported name writes to: something that throws in strict code. */
  Expr readOnly(Expr.Identifier name) {
    Expr frozen =
        Trees.invoke(found.global(name.pos(), "Object"), "freeze", Trees.object(List.of()));
    return Trees.member(frozen, name.name());
  }

  /** Whether reading the marked import can run no getter of an ordinary object. */
  boolean isPlainRead(Marker marker) {
    return found.uses.get(marker.index()).path().size() <= 1;
  }

  /**
   * Enters code that runs only when a test has the given outcome. A name that the test has found in
   * a namespace is not reported as missing there.
   *
   * @return what to pass to {@link #leaveGuard}
   */
  int enterGuard(Expr test, boolean outcome) {
    int before = guards.size();
    Expr rest = hasProbes ? test : null;
    while (rest instanceof Expr.Binary both && both.op().isLogical()) {
      boolean bothDecide = both.op() == (outcome ? BinaryOp.AND : BinaryOp.OR);
      if (bothDecide) {
        enterGuard(both.right(), outcome);
      }
      rest = bothDecide || Constants.primitive(both.right()) != null ? both.left() : null;
    }
    Marker marker = rest == null ? null : found.markerOf(rest);
    if (rest instanceof Expr.Unary not && not.op() == UnaryOp.NOT) {
      enterGuard(not.operand(), !outcome);
    } else if (outcome && marker != null && marker.kind() == Marker.Kind.IMPORT_PROBE) {
      guards.add(found.uses.get(marker.index()));
    }
    return before;
  }

  void leaveGuard(int before) {
    while (guards.size() > before) {
      guards.remove(guards.size() - 1);
    }
  }

  /**
   * Tells the graph what it need not open: an import that is only exported again is like an {@code
   * export from}, and a namespace of which only members are read asks for just those.
   */
  void narrowRequests(List<Export> exports) {
    Map<Integer, Map<String, String>> forwarded = new LinkedHashMap<>();
    for (Export export : exports) {
      Use use = export.use() == Export.NONE ? null : found.uses.get(export.use());
      if (use != null
          && !readLocally.get(use.dependency())
          && found.dependencies.get(use.dependency()).forwarding() == null) {
        forwarded.putIfAbsent(use.dependency(), new LinkedHashMap<>());
        forwarded
            .get(use.dependency())
            .put(export.name(), use.path().isEmpty() ? "*" : use.path().get(0));
      }
    }
    for (int i = 0; i < found.dependencies.size(); i++) {
      Dependency dependency = found.dependencies.get(i);
      Map<String, String> names = forwarded.get(i);
      if (names != null) {
        found.dependencies.set(
            i, dependency.asking(dependency.names(), new Dependency.Forwarding(names, false)));
      } else if (dependency.kind() == DependencyKind.IMPORT
          && dependency.names() == null
          && dependency.forwarding() == null) {
        found.dependencies.set(i, dependency.asking(namesRead(i), null));
      }
    }
  }

  /** The exports of a dependency that are read; null if its namespace is used as a whole. */
  private @Nullable List<String> namesRead(int dependency) {
    Set<String> names = new LinkedHashSet<>();
    for (Use use : found.uses) {
      if (use.dependency() == dependency) {
        if (use.path().isEmpty() || use.action() == Use.Action.PROBE) {
          return null;
        }
        names.add(use.path().get(0));
      }
    }
    return List.copyOf(names);
  }

  private boolean isGuarded(Use read) {
    for (int i = 0; i < guards.size(); i++) {
      List<String> path = guards.get(i).path();
      if (guards.get(i).dependency() == read.dependency()
          && path.size() <= read.path().size()
          && path.equals(read.path().subList(0, path.size()))) {
        return true;
      }
    }
    return false;
  }

  private Expr mark(Marker.Kind kind, int use, Expr chain) {
    found.keep(use);
    readLocally.set(found.uses.get(use).dependency());
    int start = chain.pos();
    if (found.uses.get(use).path().size() == 1
        && chain instanceof Expr.Member member
        && member.namePos() >= 0) {
      start = member.namePos();
    }
    if (!isGuarded(found.uses.get(use))) {
      found.sites.add(new UseSite(use, start, found.endOf(start), false));
    }
    return found.placeholder(chain.pos(), new Marker(kind, use, "", List.of(), chain));
  }
}
