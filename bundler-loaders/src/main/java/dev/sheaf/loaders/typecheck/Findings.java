package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Value;
import java.util.List;
import java.util.Map;

/**
 * The result of a check.
 *
 * @param issues in the form that {@link Issues} describes
 * @param files the configs and sources that were read
 * @param declarations the text of each declaration file that a loader adds to its build, by path
 */
public record Findings(List<Value> issues, List<String> files, Map<String, Value> declarations) {
  public static final Findings NONE = new Findings(List.of(), List.of(), Map.of());

  static Findings of(Value answer) {
    return new Findings(
        answer.get("issues").items(),
        answer.get("files").strings(),
        answer.get("declarations").entries());
  }
}
