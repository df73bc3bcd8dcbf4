package dev.sheaf.codegen.module;

import dev.sheaf.codegen.RuntimeNeed;
import java.util.List;
import java.util.Set;

/**
 * The code of a module that has no script of its own. It is parsed, and so minified like any other.
 *
 * @param body plain statements that may name {@code module}, {@code exports} and {@code
 *     __webpack_require__}. An asynchronous module makes itself so, through the runtime.
 * @param chunkImports whole {@code import} statements that must stand at the top of the chunk
 */
public record SyntheticCode(String body, Set<RuntimeNeed> needs, List<String> chunkImports) {}
