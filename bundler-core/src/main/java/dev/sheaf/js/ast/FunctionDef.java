package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What functions, arrows and methods have in common.
 *
 * @param scope the scope of its parameters and variables, or {@link Symbols#NONE} when generated
 * @param noSideEffects marked {@code #__NO_SIDE_EFFECTS__}: every call of it is pure
 */
public record FunctionDef(
    Pattern.@Nullable Binding name,
    List<Pattern> parameters,
    List<Stmt> body,
    boolean async,
    boolean generator,
    boolean noSideEffects,
    int scope) {

  /** A generated plain function without a name. */
  public FunctionDef(List<Pattern> parameters, List<Stmt> body) {
    this(null, parameters, body, false, false, false, Symbols.NONE);
  }

  public FunctionDef with(
      Pattern.@Nullable Binding newName, List<Pattern> newParameters, List<Stmt> newBody) {
    if (newName == name && Nodes.same(newParameters, parameters) && Nodes.same(newBody, body)) {
      return this;
    }
    return new FunctionDef(newName, newParameters, newBody, async, generator, noSideEffects, scope);
  }

  public FunctionDef withName(Pattern.@Nullable Binding newName) {
    return with(newName, parameters, body);
  }

  public FunctionDef withBody(List<Stmt> newBody) {
    return with(name, parameters, newBody);
  }
}
