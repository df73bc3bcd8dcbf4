package dev.sheaf.loaders.transpile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderCall;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What one merged Babel config does to the files of one extension. */
final class BabelPlan implements Plan {
  private final BabelLoader loader;
  private final BabelConfig config;
  private final BabelEffects effects;
  private final TransformOptions options;

  BabelPlan(BabelLoader loader, BabelConfig config, String path) {
    this.loader = loader;
    this.config = config;
    this.effects = new BabelEffects(loader, config, path);
    // In a .ts file "<T>x" is a cast, whatever the presets.
    boolean excludesJsx = effects.typeScript != null && path.endsWith("ts");
    Lowering lowering =
        new Lowering(
            effects.unsupported,
            List.copyOf(effects.assumptions),
            effects.decorators,
            effects.commonJs);
    this.options =
        TransformOptions.DEFAULT
            .withTypeScript(effects.typeScript)
            .withJsx(excludesJsx ? null : effects.jsx)
            .withLowering(lowering)
            .withReactRefresh(effects.reactRefresh);
  }

  /**
   * Whether the same parts of each preset apply to this file as to the one that it was made for.
   */
  boolean covers(String path) {
    for (BabelEffects.Expansion expansion : effects.expansions) {
      if (loader.lookup().expand(expansion.preset(), path).key.compareTo(expansion.found().key)
          != 0) {
        return false;
      }
    }
    return true;
  }

  List<String> files() {
    return effects.files;
  }

  @Override
  public TransformOptions options() {
    return options;
  }

  @Override
  public @Nullable String obstacle(Content text) {
    if (effects.obstacle != null || effects.triggers.isEmpty()) {
      return effects.obstacle;
    }
    String bytes = new String(text.bytes(), ISO_8859_1);
    for (Map.Entry<String, String> trigger : effects.triggers.entrySet()) {
      if (bytes.contains(trigger.getKey())) {
        return trigger.getValue();
      }
    }
    return null;
  }

  @Override
  public @Nullable String otherSyntax() {
    return effects.otherSyntax;
  }

  @Override
  public boolean addsUseStrict() {
    return effects.commonJs && config.settings.get("sourceType").string("module").equals("module");
  }

  @Override
  public @Nullable String extras() {
    return effects.polyfills == null ? "" : null;
  }

  @Override
  public Program extend(Program program) {
    return effects.polyfills == null
        ? program
        : effects.polyfills.addTo(program, effects.unsupported);
  }

  @Override
  public CompletableFuture<Value> runRealCompiler(Content text, LoaderCall call, String reason) {
    return loader.runBabel(config, text, call);
  }
}
