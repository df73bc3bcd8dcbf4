package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Stmt;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file as it was parsed: no name has a symbol yet, and JSX and TypeScript nodes are still there.
 * A decorator of a parameter stands among those of its method, as a placeholder whose index is the
 * parameter's. The other components are as in {@link dev.sheaf.js.ast.Program}.
 *
 * @param pragmas the word after each {@code @jsx}, {@code @jsxFrag}, {@code @jsxRuntime}, {@code
 *     @jsxImportSource} and {@code @refresh} in a comment
 */
public record RawFile(
    List<Stmt> body,
    boolean isModule,
    Features features,
    Types types,
    Words words,
    List<Comment> licenseComments,
    Map<String, String> pragmas,
    @Nullable String hashbang) {

  /**
   * What is left of the types that the parser skipped.
   *
   * @param names what was declared or imported as a type
   * @param emptyImports the positions of imports whose braces hold nothing but types
   * @param exported whether a type is exported
   */
  public record Types(Set<String> names, Set<Integer> emptyImports, boolean exported) {}
}
