package dev.sheaf.script;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;

/** The values of {@code --js-engine}. */
public enum EngineChoice {
  AUTO,
  GRAAL,
  NODE;

  public static EngineChoice parse(String name) {
    return switch (name) {
      case "auto" -> AUTO;
      case "graal" -> GRAAL;
      case "node" -> NODE;
      default ->
          throw new BuildFailure(
              Diagnostic.error("There is no JavaScript engine named '" + name + "'")
                  .hint("Use auto, graal or node."));
    };
  }
}
