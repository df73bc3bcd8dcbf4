package dev.sheaf.loaders.style;

import dev.sheaf.loader.BuiltInLoaders;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import java.util.List;

/** Lists the loaders of this package under their npm names. */
public final class StyleLoaders implements BuiltInLoaders {
  @Override
  public List<String> packages() {
    return List.of(
        "css-loader",
        "style-loader",
        DeclarationsLoader.PLAIN,
        DeclarationsLoader.SUPERCELL,
        DeclarationsLoader.WRAPPING,
        ExtractLoader.MINI_CSS,
        ExtractLoader.EXTRACT_TEXT,
        "sass-loader",
        "sass-resources-loader",
        "less-loader",
        "postcss-loader");
  }

  @Override
  public NativeLoader create(LoaderSetup setup) {
    return switch (setup.name()) {
      case "css-loader" -> new CssLoader(CssLoaderOptions.read(setup));
      case DeclarationsLoader.PLAIN, DeclarationsLoader.SUPERCELL, DeclarationsLoader.WRAPPING ->
          new DeclarationsLoader(setup);
      case "style-loader" -> new StyleLoader(setup);
      case "sass-loader" -> new SassLoader(setup);
      case "sass-resources-loader" -> new SassResourcesLoader(setup);
      case "less-loader" -> new LessLoader(setup);
      case "postcss-loader" -> new PostCssLoader(setup);
      default -> new ExtractLoader(setup);
    };
  }
}
