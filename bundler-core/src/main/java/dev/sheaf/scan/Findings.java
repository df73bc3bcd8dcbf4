package dev.sheaf.scan;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the scan of one module has found so far, and where in the module it is. */
final class Findings {
  final Source source;
  final List<Dependency> dependencies = new ArrayList<>();
  final List<AsyncBlock> blocks = new ArrayList<>();
  final List<Use> uses = new ArrayList<>();
  final List<UseSite> sites = new ArrayList<>();
  final List<Marker> markers = new ArrayList<>();
  final List<Stmt> prelude = new ArrayList<>();
  final List<Diagnostic> diagnostics = new ArrayList<>();
  final Parts.Builder parts = new Parts.Builder();

  /** The part and the async block that are being walked. */
  int part = Parts.ROOT;

  /** The innermost branch that an import decides; {@link Parts#ROOT} outside any. */
  int branch = Parts.ROOT;

  int block = Dependency.NO_BLOCK;
  boolean inTry;
  boolean usesThis;
  @Nullable String hoistBailout;

  private final Symbols boundSymbols;
  private Symbols.@Nullable Builder addedSymbols;
  private final Map<Use, Integer> useIndexes = new HashMap<>();

  /** For each use, one more than the last part that was linked to it. */
  private int[] useLinkedFrom = new int[16];

  Findings(Source source, Symbols symbols) {
    this.source = source;
    this.boundSymbols = symbols;
  }

  Symbols symbols() {
    return addedSymbols == null ? boundSymbols : addedSymbols.view();
  }

  Symbols finishedSymbols() {
    return addedSymbols == null ? boundSymbols : addedSymbols.build();
  }

  private Symbols.Builder addedSymbols() {
    if (addedSymbols == null) {
      addedSymbols = boundSymbols.toBuilder();
    }
    return addedSymbols;
  }

  /** A new variable at the top level, which the caller declares. */
  Expr.Identifier newVariable(String name, SymbolKind kind) {
    return new Expr.Identifier(
        Expr.NO_POS, name, addedSymbols().fresh(name, kind, Symbols.TOP_SCOPE));
  }

  Expr.Identifier newParameter(String name) {
    Symbols.Builder symbols = addedSymbols();
    int scope = symbols.addScope(Symbols.TOP_SCOPE, true);
    return new Expr.Identifier(Expr.NO_POS, name, symbols.fresh(name, SymbolKind.PARAMETER, scope));
  }

  /** Declares a variable before the module's own code. It may be assigned to later. */
  Expr.Identifier declare(String name, @Nullable Expr init) {
    Expr.Identifier variable = newVariable(name, SymbolKind.VAR);
    addedSymbols().markReassigned(variable.symbol());
    prelude.add(Trees.variable(variable, init));
    return variable;
  }

  Expr global(int pos, String name) {
    return new Expr.Identifier(pos, name, addedSymbols().unbound(name));
  }

  /** A request written at {@code pos}, in the current block, and optional inside {@code try}. */
  Dependency request(DependencyKind kind, String request, int pos) {
    return new Dependency(
        kind,
        request,
        kind.category(),
        Math.max(pos, 0),
        endOf(pos),
        block,
        inTry,
        false,
        Map.of(),
        null,
        null,
        null);
  }

  /** The part that a request or a use at the current place belongs to. */
  int owner() {
    return branch == Parts.ROOT || part == Parts.ROOT ? part : branch;
  }

  /** Adds a dependency that the current part needs. */
  int add(Dependency dependency) {
    dependencies.add(dependency);
    parts.link(owner(), Parts.Link.DEPENDENCY, dependencies.size() - 1);
    return dependencies.size() - 1;
  }

  /** Adds a dependency of which anything may be used, and returns an expression for its exports. */
  Expr require(Dependency dependency, int pos) {
    int index = add(dependency);
    keep(Use.read(index, Use.Via.REQUIRE, List.of()));
    return placeholder(pos, Marker.of(Marker.Kind.REQUIRE, index));
  }

  int add(AsyncBlock added) {
    blocks.add(added);
    parts.link(owner(), Parts.Link.BLOCK, blocks.size() - 1);
    return blocks.size() - 1;
  }

  /** The index of a use, which is added if it is new. It counts only once something links to it. */
  int indexOf(Use use) {
    Integer known = useIndexes.putIfAbsent(use, uses.size());
    if (known != null) {
      return known;
    }
    uses.add(use);
    return uses.size() - 1;
  }

  /** Notes that the current part makes a use, and returns its index. */
  int keep(Use use) {
    int index = indexOf(use);
    keep(index);
    return index;
  }

  void keep(int use) {
    if (use >= useLinkedFrom.length) {
      useLinkedFrom = Arrays.copyOf(useLinkedFrom, use * 2);
    }
    if (useLinkedFrom[use] != owner() + 1) {
      useLinkedFrom[use] = owner() + 1;
      parts.link(owner(), Parts.Link.USE, use);
    }
  }

  Expr placeholder(int pos, Marker marker) {
    return placeholder(pos, marker, Nodes.of());
  }

  Expr placeholder(int pos, Marker marker, List<Expr> children) {
    markers.add(marker);
    return new Expr.Placeholder(pos, markers.size() - 1, children);
  }

  @Nullable Marker markerOf(Expr expr) {
    return expr instanceof Expr.Placeholder placeholder ? markers.get(placeholder.index()) : null;
  }

  /** A member of {@code __webpack_require__}, or that function for the empty name. */
  Expr runtime(int pos, String member) {
    return placeholder(pos, Marker.named(Marker.Kind.RUNTIME, member));
  }

  /**
   * The module object.
   *
   * @param property the property that is about to be read, or {@code *} for any
   */
  Expr module(int pos, String property) {
    hoistBailout = "it uses the module object";
    return placeholder(pos, Marker.named(Marker.Kind.MODULE, property));
  }

  Expr exports(int pos) {
    return placeholder(pos, Marker.of(Marker.Kind.EXPORTS, 0));
  }

  void warn(int pos, String message, @Nullable String hint) {
    report(Diagnostic.warning(message).hint(hint), pos);
  }

  void error(int pos, String message, @Nullable String hint) {
    report(Diagnostic.error(message).hint(hint), pos);
  }

  void report(Diagnostic diagnostic, int pos) {
    diagnostics.add(diagnostic.at(source.location(Math.max(pos, 0), endOf(pos))));
  }

  /** Nodes know only their start, so this finds the end of the string or word that is there. */
  int endOf(int pos) {
    byte[] text = source.bytes();
    if (pos < 0 || pos >= text.length) {
      return Math.max(0, Math.min(pos, text.length));
    }
    int first = text[pos];
    int end = pos + 1;
    if (first == '"' || first == '\'' || first == '`') {
      while (end < text.length && text[end] != first && text[end] != '\n') {
        end += text[end] == '\\' ? 2 : 1;
      }
      return Math.min(end + 1, text.length);
    }
    while (end < text.length && isWordByte(text[end])) {
      end++;
    }
    return end;
  }

  private static boolean isWordByte(int c) {
    int lower = c | 0x20;
    return c < 0
        || (lower >= 'a' && lower <= 'z')
        || (c >= '0' && c <= '9')
        || c == '_'
        || c == '$';
  }
}
