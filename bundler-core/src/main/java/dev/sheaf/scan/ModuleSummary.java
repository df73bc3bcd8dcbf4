package dev.sheaf.scan;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that linking needs to know of a module, with no reference to its tree or to places in its
 * text. Two summaries are equal when an edit changed nothing that linking can observe.
 *
 * @param open whether it may have exports beyond {@code exports} and those of {@code stars}
 * @param exports its own exports, without those of {@code export *}
 * @param stars the uses that it exports wholly: {@code export *} or {@code module.exports =
 *     require()}
 * @param async whether the module itself waits: top-level await, WebAssembly, a promised external
 * @param sideEffects whether running the module's own code may do more than define its exports
 * @param strictImports whether it sees CommonJS as Node does, paying no heed to {@code __esModule}
 * @param data the value of a JSON module
 * @param hoistBailout why its code cannot share a scope with other modules
 */
public record ModuleSummary(
    Kind kind,
    ExportsType exportsType,
    boolean open,
    List<Export> exports,
    List<Integer> stars,
    List<Use> uses,
    Parts parts,
    boolean async,
    boolean sideEffects,
    boolean strictImports,
    @Nullable Value data,
    @Nullable String hoistBailout) {

  /** What sort of module it is. */
  public enum Kind {
    ES_MODULE,
    /** Any other script: CommonJS, AMD or no module system at all. */
    COMMONJS,
    JSON,
    /** Its code is generated, and uses every one of its dependencies. */
    SYNTHETIC
  }

  /**
   * The summary of a module whose code is generated.
   *
   * @param exportNames null when they cannot be known
   */
  public static ModuleSummary synthetic(
      ExportsType exportsType,
      @Nullable List<String> exportNames,
      boolean async,
      boolean sideEffects) {
    List<Export> exports = new ArrayList<>();
    if (exportNames != null) {
      for (String name : exportNames) {
        exports.add(Export.named(name));
      }
    }
    return new ModuleSummary(
        Kind.SYNTHETIC,
        exportsType,
        exportNames == null,
        exports,
        List.of(),
        List.of(),
        Parts.NONE,
        async,
        sideEffects,
        false,
        null,
        "it is not an ES module");
  }

  /** The summary of a module of which nothing is known, such as one that failed to build. */
  public static ModuleSummary opaque() {
    return synthetic(ExportsType.DYNAMIC, null, false, true);
  }

  /**
   * The summary of a JSON module.
   *
   * @param namedExports whether the keys of the data can be imported by name
   */
  public static ModuleSummary json(Value data, boolean namedExports) {
    List<Export> exports = new ArrayList<>();
    for (String key : data.entries().keySet()) {
      exports.add(Export.named(key));
    }
    boolean hasKeys = data instanceof Value.Dict || data instanceof Value.Array;
    ExportsType type =
        namedExports && hasKeys ? ExportsType.DEFAULT_WITH_NAMED : ExportsType.DEFAULT_ONLY;
    return new ModuleSummary(
        Kind.JSON,
        type,
        false,
        exports,
        List.of(),
        List.of(),
        Parts.NONE,
        false,
        false,
        false,
        data,
        null);
  }

  /**
   * The summary for a module that had this one and now fails to build. Its importers' code stays as
   * it is, so that a syntax error does not turn a hot update into a reload.
   */
  public ModuleSummary afterFailure() {
    return synthetic(exportsType, null, async, true);
  }

  public boolean isEsModule() {
    return kind == Kind.ES_MODULE;
  }
}
