package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loaders.rewrite.EditedFile;
import dev.sheaf.loaders.rewrite.Rewrite;
import dev.sheaf.source.Source;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What one merged Babel config does to the files of one extension. */
final class BabelPlan implements Plan {
  private final BabelLoader loader;
  private final BabelConfig config;
  private final BabelEffects effects;
  private final TransformOptions options;
  private final @Nullable String extras;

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
    this.extras = keyOf(effects);
  }

  private static @Nullable String keyOf(BabelEffects effects) {
    StringBuilder key = new StringBuilder(effects.bugs.toString());
    for (Rewrite rewrite : effects.rewrites) {
      String part = rewrite.cacheKey();
      if (part == null) {
        return null;
      }
      key.append('\n').append(part);
    }
    return key.toString();
  }

  /**
   * Whether the same parts of each preset apply to this file as to the one that it was made for.
   */
  boolean covers(String path) {
    for (BabelEffects.Expansion expansion : effects.expansions) {
      BabelLookup.Found found =
          loader.lookup().within(expansion.preset(), expansion.folder(), path);
      if (!expansion.key().contentEquals(found.key)) {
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
    return effects.obstacle != null ? effects.obstacle : effects.triggers.firstIn(text.bytes());
  }

  @Override
  public @Nullable String obstacle(Program program) {
    return effects.polyfills.obstacle();
  }

  @Override
  public @Nullable String otherSyntax() {
    return effects.otherSyntax;
  }

  @Override
  public boolean addsUseStrict() {
    return effects.commonJs && effects.sourceType.equals("module");
  }

  @Override
  public @Nullable String extras() {
    return extras;
  }

  @Override
  public Lowering loweringFor(Program program) {
    Lowering lowering = options.lowering();
    return effects.bugs.isEmpty()
        ? lowering
        : lowering.withUnsupported(
            lowering.unsupported().union(Bugfixes.find(program, effects.bugs)));
  }

  @Override
  public Program beforeLowering(Program program, Source source, Lowering lowering) {
    return rewrite(program, source, lowering.unsupported(), false);
  }

  @Override
  public Program afterLowering(Program program, Source source) {
    return rewrite(program, source, Features.NONE, true);
  }

  private Program rewrite(Program program, Source source, Features unsupported, boolean isLowered) {
    EditedFile file = null;
    for (Rewrite rewrite : effects.rewrites) {
      if (rewrite.followsLowering() == isLowered) {
        file = file == null ? new EditedFile(program, source, unsupported) : file;
        rewrite.apply(file);
      }
    }
    return file == null ? program : file.finish();
  }

  @Override
  public CompletableFuture<Value> runRealCompiler(Content text, LoaderCall call, String reason) {
    return loader.runBabel(config, text, call);
  }
}
