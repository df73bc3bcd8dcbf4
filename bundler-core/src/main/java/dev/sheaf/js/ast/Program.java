package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file's tree.
 *
 * @param isModule it is an ES module: it was parsed as one, or it has an import, an export, {@code import.meta} or a
 *     top-level await
 * @param features the newer syntax that the source held
 * @param licenseComments comments that start with {@code !} or hold {@code @license}, {@code
 *     @preserve} or {@code @cc_on}, in order
 * @param hashbang the first line when it starts with {@code #!}
 */
public record Program(
    List<Stmt> body,
    Symbols symbols,
    boolean isModule,
    Features features,
    List<Comment> licenseComments,
    @Nullable String hashbang) {

  public Program withBody(List<Stmt> newBody) {
    return with(newBody, symbols);
  }

  public Program with(List<Stmt> newBody, Symbols newSymbols) {
    return new Program(newBody, newSymbols, isModule, features, licenseComments, hashbang);
  }

  /** Whether the top level is strict code. */
  public boolean isStrict() {
    if (isModule) {
      return true;
    }
    for (int i = 0; i < body.size() && body.get(i) instanceof Stmt.Directive directive; i++) {
      if (directive.text().equals("use strict")) {
        return true;
      }
    }
    return false;
  }
}
