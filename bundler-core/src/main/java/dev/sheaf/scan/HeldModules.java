package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows what {@code require} and {@code import()} give into the variables that hold it, to learn
 * which exports are read. Anything but reading a fixed property counts as using them all.
 */
final class HeldModules {
  /** What is read of the object that one or more requests give. */
  static final class Reads {
    private final List<Read> reads = new ArrayList<>();
    private final List<Origin> origins = new ArrayList<>(1);
    private boolean isHeld;

    void add(List<String> path, boolean called) {
      reads.add(new Read(path, called && !path.isEmpty()));
    }

    void addAll() {
      add(List.of(), false);
    }

    /**
     * Whether the reads are known, as far as can be told before the object's variable is walked.
     */
    boolean isSelective() {
      for (Read read : reads) {
        if (read.path().isEmpty()) {
          return false;
        }
      }
      return true;
    }
  }

  private record Read(List<String> path, boolean called) {}

  private record Origin(int dependency, Use.Via via, int part) {}

  private final Findings found;
  private final boolean enabled;
  private final boolean passesNamespaceAsThis;
  private final @Nullable Reads[] bySymbol;
  private final List<Reads> all = new ArrayList<>();

  /** The variables that the walk has come across: it is too late to follow those. */
  private final BitSet seen = new BitSet();

  HeldModules(Findings found, ScanOptions options) {
    this.found = found;
    this.enabled = options.tracksUsage();
    this.passesNamespaceAsThis = options.parser().get("strictThisContextOnImports").isTruthy();
    this.bySymbol = new Reads[enabled ? found.symbols().size() : 0];
  }

  Reads whole() {
    return reading(List.of(), false);
  }

  Reads nothing() {
    Reads reads = new Reads();
    all.add(reads);
    return reads;
  }

  Reads reading(List<String> path, boolean called) {
    Reads reads = nothing();
    reads.add(path, called);
    return reads;
  }

  /** The reads of an object that is stored into a pattern. */
  Reads storedInto(Pattern pattern) {
    if (pattern instanceof Pattern.Binding binding) {
      Reads reads = follow(binding.symbol());
      if (reads == null) {
        return whole();
      }
      reads.isHeld = true;
      return reads;
    }
    List<List<String>> picks = MemberPath.picks(pattern);
    if (picks == null) {
      return whole();
    }
    Reads reads = nothing();
    for (List<String> pick : picks) {
      reads.add(pick, false);
    }
    return reads;
  }

  /** Starts to note the reads of a variable, if all of them are still to come. */
  @Nullable Reads follow(int symbol) {
    if (symbol < 0 || symbol >= bySymbol.length) {
      return null;
    }
    Symbols symbols = found.symbols();
    if (bySymbol[symbol] == null
        && !seen.get(symbol)
        && !symbols.isReassigned(symbol)
        && !symbols.isPinned(symbol)) {
      bySymbol[symbol] = nothing();
    }
    return bySymbol[symbol];
  }

  /** Says which dependency gives the object. */
  void attach(Reads reads, int dependency, Use.Via via) {
    reads.origins.add(new Origin(dependency, via, found.owner()));
  }

  @Nullable Reads readsOf(Expr root) {
    return root instanceof Expr.Identifier name
            && name.symbol() >= 0
            && name.symbol() < bySymbol.length
        ? bySymbol[name.symbol()]
        : null;
  }

  /** Notes that a variable is used as a whole. */
  void escape(int symbol) {
    if (symbol < bySymbol.length) {
      seen.set(symbol);
      Reads reads = bySymbol[symbol];
      if (reads != null && (reads.reads.isEmpty() || !reads.reads.get(0).path().isEmpty())) {
        reads.reads.add(0, new Read(List.of(), false));
      }
    }
  }

  /** Turns the reads into uses, now that all are known. */
  void finish() {
    for (Reads reads : all) {
      if (!enabled || (reads.isHeld && !reads.isSelective())) {
        reads.reads.clear();
        reads.addAll();
      }
      for (Origin origin : reads.origins) {
        found.part = origin.part();
        finish(reads.reads, origin);
      }
    }
    found.part = Parts.ROOT;
  }

  private void finish(List<Read> reads, Origin origin) {
    List<String> names = new ArrayList<>();
    boolean asksForAll = false;
    for (Read read : reads) {
      List<String> path = read.path();
      boolean called = read.called();
      if (called && passesNamespaceAsThis && origin.via() == Use.Via.DYNAMIC_IMPORT) {
        path = List.copyOf(path.subList(0, path.size() - 1));
        called = false;
      }
      found.keep(
          new Use(
              origin.dependency(),
              origin.via(),
              path,
              called ? Use.Action.CALL : Use.Action.READ,
              null));
      asksForAll |= path.isEmpty();
      if (!path.isEmpty() && !names.contains(path.get(0))) {
        names.add(path.get(0));
      }
    }
    Dependency dependency = found.dependencies.get(origin.dependency());
    ContextRequest context = dependency.context();
    if (context != null && origin.via() == Use.Via.DYNAMIC_IMPORT && !asksForAll) {
      found.dependencies.set(origin.dependency(), dependency.withContext(context.usingOnly(names)));
    }
  }
}
