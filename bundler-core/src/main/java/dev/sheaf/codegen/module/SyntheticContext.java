package dev.sheaf.codegen.module;

import java.util.List;

/**
 * What a {@link SyntheticGenerator} may ask about its module. Strings are JavaScript expressions;
 * the runtime pieces that they need are recorded without more ado.
 */
public interface SyntheticContext {
  /** The module's index in the graph. */
  int index();

  /** The id of a dependency's target as a literal; {@code null} for one that is in no chunk. */
  String id(int dependency);

  /** The ids, as literals, of the chunks that an async block must load. */
  List<String> chunkIds(int block);

  /** A promise that the chunks of an async block are loaded. */
  String load(int block);

  /**
   * The mode in which {@code __webpack_require__.t(id, mode)} makes the namespace of a dependency's
   * target, or 0 when {@code __webpack_require__(id)} already is one.
   */
  int namespaceMode(int dependency, boolean strict);
}
