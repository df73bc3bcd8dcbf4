package dev.sheaf.codegen.css;

import dev.sheaf.css.LinkedSheets;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import org.jspecify.annotations.Nullable;

/** The stylesheets of a module graph. A stylesheet's requests are its module's dependencies. */
public record GraphSheets(ModuleGraph graph) implements LinkedSheets {
  @Override
  public @Nullable Stylesheet sheet(int module) {
    return graph.module(module).content() instanceof ModuleContent.Style style
        ? style.sheet()
        : null;
  }

  @Override
  public int target(int module, int request) {
    return Math.max(-1, graph.target(module, request));
  }
}
