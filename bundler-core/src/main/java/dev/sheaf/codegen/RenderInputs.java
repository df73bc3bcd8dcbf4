package dev.sheaf.codegen;

import dev.sheaf.api.Value;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.Ids;
import dev.sheaf.codegen.module.ModuleCodeGenerator;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Mode;
import dev.sheaf.config.Output;
import dev.sheaf.config.PluginSpec;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;

/** The results of the earlier stages. */
public record RenderInputs(
    Config config,
    ModuleGraph graph,
    Linked linked,
    ChunkGraph chunks,
    Hoisting hoisting,
    Ids ids,
    ModuleCodeGenerator generator,
    Workers workers) {

  Output output() {
    return config.output();
  }

  /**
   * Whether a plugin is going to fill in the integrity value of each file that the runtime loads.
   */
  boolean checksIntegrity() {
    for (PluginSpec plugin : config.plugins()) {
      if (plugin.name().equals("webpack-subresource-integrity")) {
        Value enabled = plugin.options().get("enabled");
        return enabled.bool(config.mode() != Mode.DEVELOPMENT);
      }
    }
    return false;
  }
}
