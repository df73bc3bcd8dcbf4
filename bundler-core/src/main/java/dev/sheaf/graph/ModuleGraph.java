package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.config.Entry;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Every module of a build, and where each of their dependencies leads. Modules are numbered from 0
 * in the order in which a depth-first walk from the entries meets them.
 */
public final class ModuleGraph {
  /** The target of a request that leads nowhere or is ignored. It throws when it is reached. */
  public static final int MISSING = -1;

  /** The target of a re-export that nobody asked for, whose file was therefore never opened. */
  public static final int UNOPENED = -2;

  /**
   * An entry with the modules of its requests.
   *
   * @param modules one for each request, in order; {@link #MISSING} for one that leads nowhere
   */
  public record EntryModules(Entry entry, List<Integer> modules) {}

  /**
   * All that an edit leaves alone unless it changes what a module requests.
   *
   * @param issuers for each module, the one through which the walk first came, or -1
   */
  @SuppressWarnings("ArrayRecordComponent") // Shapes are compared by identity only.
  record Shape(
      List<EntryModules> entries, int[][] targets, int[] issuers, Map<String, Integer> indexes) {}

  private final Module[] modules;
  private final Shape shape;
  private final List<Diagnostic> diagnostics;
  private final BitSet emitting;
  private final boolean hasStyles;

  ModuleGraph(
      Module[] modules,
      Shape shape,
      List<Diagnostic> diagnostics,
      BitSet emitting,
      boolean hasStyles) {
    this.emitting = emitting;
    this.hasStyles = hasStyles;
    this.modules = modules;
    this.shape = shape;
    this.diagnostics = diagnostics;
  }

  /** The indexes of the modules that emitted files. The set must not be changed. */
  public BitSet emitting() {
    return emitting;
  }

  public boolean hasStyles() {
    return hasStyles;
  }

  public int size() {
    return modules.length;
  }

  public Module module(int index) {
    return modules[index];
  }

  public List<Module> modules() {
    return Collections.unmodifiableList(Arrays.asList(modules));
  }

  /** The module that a dependency leads to, or {@link #MISSING} or {@link #UNOPENED}. */
  public int target(int module, int dependency) {
    return shape.targets()[module][dependency];
  }

  /** The entries in the order of the config, global ones included. */
  public List<EntryModules> entries() {
    return shape.entries();
  }

  /** The module that first requested this one, or -1 for an entry. */
  public int issuer(int module) {
    return shape.issuers()[module];
  }

  /** The index of the module with that identifier, or -1. */
  public int indexOf(String identifier) {
    return shape.indexes().getOrDefault(identifier, -1);
  }

  /** The errors and warnings of resolving and building, in the order of the modules. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /**
   * Whether this graph is an earlier one with nothing but some modules' text changed: the same
   * indexes, the same requests in the same blocks, the same targets. A module has changed exactly
   * if it is another object.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean hasShapeOf(ModuleGraph earlier) {
    return shape == earlier.shape;
  }

  /** The indexes of the modules that differ from those of an earlier graph of the same shape. */
  @SuppressWarnings("ReferenceEquality")
  public BitSet changedSince(ModuleGraph earlier) {
    BitSet changed = new BitSet();
    for (int i = 0; i < modules.length; i++) {
      if (modules[i] != earlier.modules[i]) {
        changed.set(i);
      }
    }
    return changed;
  }
}
