package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a placeholder in a scanned tree stands for. Scanning spells out most module forms as plain
 * JavaScript around these few primitives, whose text only linking and chunking can decide.
 *
 * @param index a use, dependency or block, as the kind says
 * @param original for an import, the expression that was written, which gives the positions
 */
public record Marker(
    Kind kind, int index, String name, List<String> path, @Nullable Expr original) {

  /** The primitives. */
  public enum Kind {
    /** The value of the use {@code index} of a static import. */
    IMPORT,
    /** The same as a callee, which must not get a {@code this}. */
    IMPORT_CALLEE,
    /** {@code name in object}, for the use {@code index}. */
    IMPORT_PROBE,
    /** The exports of the dependency {@code index}. */
    REQUIRE,
    /** Its namespace. */
    NAMESPACE,
    /** The id of the dependency {@code index}. */
    ID,
    /** Whether the dependency {@code index} is in the bundle. */
    IS_INCLUDED,
    /** A promise of the namespace of the dependency {@code index}; the child loads its chunks. */
    DYNAMIC_IMPORT,
    /** A promise that the chunks of the block {@code index} are loaded. */
    LOAD,
    /** The id of the chunk that starts the worker of the block {@code index}. */
    WORKER_CHUNK,
    /** The member {@code name} of {@code __webpack_require__}, or that function if it is empty. */
    RUNTIME,
    /** The module object. A {@code name} says which of its properties the runtime must keep. */
    MODULE,
    /** The exports object that the module started with. */
    EXPORTS,
    /** {@code module.exports}. */
    MODULE_EXPORTS,
    /**
     * The first child if the CommonJS export {@code name} is needed, with the second as its value;
     * else only the second.
     */
    COMMONJS_EXPORT,
    /**
     * {@code __webpack_exports_info__}: the property {@code name} of the export at {@code path}.
     */
    EXPORTS_INFO,
    /** After a hot update, reads the accepted dependency {@code index} again; then the child. */
    REIMPORT,
    /** The variable {@code name}, which the statements in {@code path} declare atop the chunk. */
    CHUNK_VARIABLE,
    /** True if {@code index} is not 0. Scanning could not tell yet when it came to the place. */
    FLAG
  }

  static Marker of(Kind kind, int index) {
    return new Marker(kind, index, "", List.of(), null);
  }

  static Marker named(Kind kind, String name) {
    return new Marker(kind, 0, name, List.of(), null);
  }
}
