package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loaders.polyfill.ListedPolyfills;
import dev.sheaf.loaders.rewrite.ConsoleRemoval;
import dev.sheaf.loaders.rewrite.ConstantElements;
import dev.sheaf.loaders.rewrite.DefaultAsExports;
import dev.sheaf.loaders.rewrite.DisplayNames;
import dev.sheaf.loaders.rewrite.InlineElements;
import dev.sheaf.loaders.rewrite.ModuleResolver;
import dev.sheaf.loaders.rewrite.NamedAssetImports;
import dev.sheaf.loaders.rewrite.PropTypesRemoval;
import dev.sheaf.loaders.rewrite.PureAnnotations;
import dev.sheaf.loaders.rewrite.TypeofSymbol;
import dev.sheaf.resolve.PackageJson;

/**
 * The Babel plugins that are not about syntax and whose options matter. Each either has a rewrite
 * of our own, or tells by its options which files it acts on.
 */
final class LibraryPlugins {
  private final BabelEffects effects;
  private final LoaderServices services;
  private final String cwd;

  LibraryPlugins(BabelEffects effects, BabelLoader loader) {
    this.effects = effects;
    this.services = loader.services();
    this.cwd = FilePaths.of(loader.environment().directory());
  }

  /**
   * Returns whether the plugin is one of these. A rewrite that looks for elements goes to the
   * front, ahead of any that inlines them.
   */
  boolean add(BabelItem plugin) {
    Value options = plugin.options();
    String reason = "the Babel plugin ".concat(plugin.name());
    switch (plugin.name()) {
      case "transform-react-constant-elements" -> effects.rewrites.add(0, new ConstantElements());
      case "transform-react-display-name" -> effects.rewrites.add(new DisplayNames());
      case "transform-react-pure-annotations" -> effects.rewrites.add(new PureAnnotations());
      case "transform-react-inline-elements" -> addInlineElements();
      case "transform-react-remove-prop-types" -> addPropTypesRemoval(options, reason);
      case "transform-typeof-symbol" -> effects.rewrites.add(new TypeofSymbol());
      case "transform-remove-console" ->
          effects.rewrites.add(new ConsoleRemoval(options.get("exclude").strings()));
      case "named-asset-import" ->
          effects.rewrites.add(new NamedAssetImports(options.get("loaderMap")));
      case "add-module-exports" ->
          effects.commonJsRewrites.add(
              new DefaultAsExports(options.get("addDefaultProperty").isTruthy()));
      case "@vue/babel-preset-app/polyfillsPlugin" ->
          effects.rewrites.add(
              new ListedPolyfills(
                  options.get("polyfills").strings(),
                  options.get("entryFiles").strings(),
                  services.root()));
      case "module-resolver" -> addModuleResolver(plugin);
      case "import", "component" -> {
        for (Value library : options.items()) {
          effects.triggers.addImport(library.get("libraryName").string("element-ui"), reason);
        }
      }
      case "transform-imports" -> {
        for (String library : options.entries().keySet()) {
          // A key may be a regular expression, of which only the plain start is looked for.
          effects.triggers.addText(library.split("[^\\w@/-]", -1)[0], reason);
        }
      }
      case "lodash" -> addWithMoreImports(plugin, options.get("id"), reason);
      case "styled-components" ->
          addWithMoreImports(plugin, options.get("topLevelImportPaths"), reason);
      case "@emotion", "emotion" ->
          addWithMoreImports(
              plugin, Value.ofStrings(options.get("importMap").entries().keySet()), reason);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void addWithMoreImports(BabelItem plugin, Value requests, String reason) {
    effects.addKnown(plugin.name(), plugin.options());
    for (String request : requests.strings()) {
      // Of a pattern, the part before its first wildcard must be there.
      effects.triggers.addText(request.split("[*?{(]", -1)[0], reason);
    }
  }

  /** React 19 has elements of another form, and its own call no longer copies their props. */
  private void addInlineElements() {
    if (services.resolvers().packages().majorVersion(services.root(), "react", 19) < 19) {
      effects.rewrites.add(new InlineElements());
    }
  }

  /** The wrapping modes leave it to {@code NODE_ENV}, which the bundler has usually defined. */
  private void addPropTypesRemoval(Value options, String reason) {
    String nodeEnv = services.config().substitutions().definitions().get("process.env.NODE_ENV");
    boolean wraps = !options.get("mode").string("remove").equals("remove");
    if (options.get("plugins").isPresent()) {
      effects.block("the option plugins of transform-react-remove-prop-types");
    } else if (!wraps || "\"production\"".equals(nodeEnv)) {
      effects.triggers.addText("remove-proptypes", reason + " with a comment");
      effects.rewrites.add(0, new PropTypesRemoval(options));
    } else if (!"\"development\"".equals(nodeEnv)) {
      effects.triggers.addText("propTypes", reason + " with a mode");
    }
  }

  private void addModuleResolver(BabelItem plugin) {
    Value options = plugin.options();
    if (!ModuleResolver.understands(options)) {
      effects.block(
          "the Babel plugin module-resolver with functions, lists or patterns of folders");
      return;
    }
    String given = options.get("cwd").string(".");
    PackageJson owner = services.resolvers().packages().nearest(plugin.folder());
    String start =
        switch (given) {
          case "babelrc" -> plugin.folder();
          case "packagejson" -> owner == null ? cwd : owner.folder();
          default -> FilePaths.resolve(cwd, given);
        };
    effects.rewrites.add(
        new ModuleResolver(options, start, services.root(), services.resolvers().files()));
  }
}
