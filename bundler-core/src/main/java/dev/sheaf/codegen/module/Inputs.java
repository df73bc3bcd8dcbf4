package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.chunk.Id;
import dev.sheaf.chunk.Ids;
import dev.sheaf.config.Config;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;
import dev.sheaf.scan.ExportsType;

/** The results of the earlier stages that code is generated from. */
record Inputs(Config config, ModuleGraph graph, Linked linked, Hoisting hoisting, Ids ids) {
  /** The bits of the mode of {@code __webpack_require__.t}. */
  static final int REQUIRE_FIRST = 1;

  static final int COPY_PROPERTIES = 2;
  static final int KEEP_FLAGGED = 4;
  static final int KEEP_PROMISE = 16;

  /** A module's id; null, as a value, if it has none or the index is of no module. */
  Value idOf(int module) {
    Id id = module < 0 ? null : ids.module(module);
    return id == null ? Value.NULL : id.toValue();
  }

  boolean allowsArrows() {
    return config.output().environment().arrowFunction();
  }

  /** The mode that makes a namespace from a module's id, or 0 if its exports are one. */
  int namespaceMode(int module, boolean strict) {
    ExportsType type =
        module < 0 ? ExportsType.NAMESPACE : linked.module(module).exportsType(strict);
    return switch (type) {
      case NAMESPACE, FLAGGED -> 0;
      case DEFAULT_ONLY -> REQUIRE_FIRST;
      case DEFAULT_WITH_NAMED -> REQUIRE_FIRST | COPY_PROPERTIES;
      case DYNAMIC -> REQUIRE_FIRST | COPY_PROPERTIES | KEEP_FLAGGED;
    };
  }
}
