package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Externals.Preset;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.resolve.NodeModules;
import dev.sheaf.resolve.Packages;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.value.JsRegex;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code externalsPresets}: what each kind of environment supplies by itself. */
final class ExternalPresets {
  private static final Set<String> ELECTRON =
      names("electron clipboard crash-reporter ipc native-image original-fs screen shell");
  private static final Set<String> ELECTRON_MAIN =
      names(
          "app auto-updater browser-window content-tracing dialog global-shortcut ipc-main menu"
              + " menu-item power-monitor power-save-blocker protocol session tray web-contents");
  private static final Set<String> ELECTRON_RENDERER =
      names("desktop-capturer ipc-renderer remote web-frame");

  private final Config config;
  private final Set<Preset> presets;

  ExternalPresets(Config config) {
    this.config = config;
    this.presets = config.externals().presets();
  }

  /** The type of external that a request is, or null if it is to be bundled. */
  @Nullable String typeOf(Origin origin, Dependency dependency, Resolver resolver) {
    String request = dependency.request();
    if (FilePaths.isRelative(request)) {
      return null;
    }
    boolean address = request.startsWith("//") || startsWithAny(request, "http://", "https://");
    if (dependency.kind() == DependencyKind.CSS_URL && (address || request.startsWith("#"))) {
      return "asset";
    }
    if (presets.contains(Preset.WEB) || presets.contains(Preset.WEB_ASYNC)) {
      boolean url = dependency.category().equals("url");
      if (address
          || (url && request.startsWith("#"))
          || startsWithAny(request, "std:", "jsr:", "npm:")) {
        return url ? "asset" : presets.contains(Preset.WEB_ASYNC) ? "import" : "module";
      }
    }
    if (isSuppliedByHost(request) || isInstalledPackage(origin, dependency, resolver)) {
      boolean imported = config.output().module() && !dependency.category().equals("commonjs");
      return imported ? "module-import" : "node-commonjs";
    }
    return null;
  }

  private boolean isSuppliedByHost(String request) {
    boolean likeNode =
        presets.contains(Preset.NODE)
            || presets.contains(Preset.DENO)
            || presets.contains(Preset.BUN);
    if (likeNode && (NodeModules.contains(request) || request.equals("pnpapi"))) {
      return true;
    }
    if (presets.contains(Preset.ELECTRON) && isElectrons(request)) {
      return true;
    }
    return (presets.contains(Preset.NWJS) && request.equals("nw.gui"))
        || (presets.contains(Preset.BUN) && (request.equals("bun") || request.startsWith("bun:")))
        || (presets.contains(Preset.DENO) && startsWithAny(request, "npm:", "jsr:", "https://"));
  }

  private boolean isElectrons(String request) {
    boolean renders =
        presets.contains(Preset.ELECTRON_RENDERER) || presets.contains(Preset.ELECTRON_PRELOAD);
    return ELECTRON.contains(request)
        || request.startsWith("electron/")
        || (presets.contains(Preset.ELECTRON_MAIN) && ELECTRON_MAIN.contains(request))
        || (renders && ELECTRON_RENDERER.contains(request));
  }

  /** Whether Node could load the request from node_modules just as it is written. */
  private boolean isInstalledPackage(Origin origin, Dependency dependency, Resolver resolver) {
    String request = dependency.request();
    if (!presets.contains(Preset.NODE_MODULES)
        || dependency.category().equals("url")
        || dependency.kind() == DependencyKind.CSS_IMPORT
        || FilePaths.isAbsolute(request)
        || isAllowed(request)) {
      return false;
    }
    String name = Packages.nameIn(request);
    String path = resolver.pathOf(origin.folder(), request);
    return path != null
        && path.contains("/node_modules/" + name)
        && Set.of(".js", ".cjs", ".mjs", ".json", ".node").contains(FilePaths.extension(path));
  }

  private boolean isAllowed(String request) {
    for (Value allowed : config.externals().nodeModulesAllowlist()) {
      if (allowed.string("").equals(request)
          || (allowed instanceof Value.Regex regex && JsRegex.of(regex).test(request))
          || (allowed instanceof Value.Function test && test.call(Value.of(request)).isTruthy())) {
        return true;
      }
    }
    return false;
  }

  private static boolean startsWithAny(String request, String... prefixes) {
    for (String prefix : prefixes) {
      if (request.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> names(String spaced) {
    return Set.of(spaced.split(" ", -1));
  }
}
