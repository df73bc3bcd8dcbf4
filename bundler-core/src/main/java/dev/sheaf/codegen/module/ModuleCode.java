package dev.sheaf.codegen.module;

import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.sourcemap.MappedText;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The body of one factory function, which is called with {@code (module, exports,
 * __webpack_require__)} and with the exports as {@code this}.
 *
 * @param parameters what the body calls those three, without the unused ones at the end
 * @param body mapped to the original sources when maps are on; it has no "use strict" of its own
 * @param strict whether the body must run in strict mode
 * @param usesThis whether it reads {@code this} or {@code arguments}, so that no arrow will do
 * @param chunkImports whole statements that must stand at the top of the chunk, each once
 * @param exportBindings for {@link Placement#TOP_LEVEL}, the variable behind each export name
 * @param licenses those of minified code, to be put back or extracted; readable code keeps its own
 */
public record ModuleCode(
    List<String> parameters,
    MappedText body,
    Set<RuntimeNeed> needs,
    boolean strict,
    boolean usesThis,
    List<String> chunkImports,
    Map<String, String> exportBindings,
    List<String> licenses) {

  /** Where the code is going to stand. */
  public enum Placement {
    /** In a function with {@link ModuleCode#parameters}, in the module table or called in place. */
    FACTORY,
    /**
     * At the top level of an ES module, as the entry of a library. There are no parameters: {@code
     * __webpack_require__} is a free variable, and the exports are left in variables.
     */
    TOP_LEVEL,
    /** The same, for an entry that other scopes require: it puts itself into the module cache. */
    REQUIRED_TOP_LEVEL
  }
}
