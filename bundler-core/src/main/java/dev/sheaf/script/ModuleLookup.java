package dev.sheaf.script;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.fs.FileCache;
import dev.sheaf.resolve.Resolution;
import dev.sheaf.resolve.Resolvers;
import dev.sheaf.resolve.Resource;
import dev.sheaf.resolve.Spellings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that scripts {@code require} and {@code import}, by Node's rules. It has its own
 * view of the disk, since a config may write files that the build must then see.
 */
public final class ModuleLookup {
  private static final String TYPESCRIPT_EXTENSIONS = ".ts .tsx .js .json .mjs .cjs";

  private final Environment environment;
  private @Nullable Resolvers resolvers;

  public ModuleLookup(Environment environment) {
    this.environment = environment;
  }

  /** The extensions to try are separated by spaces. */
  public @Nullable String forRequire(String request, String folder, String extensions) {
    return find(request, folder, false, extensions(extensions).build());
  }

  /** A TypeScript file may leave extensions out, and write ".js" for ".ts". */
  public @Nullable String forImport(String request, Path importer) {
    String folder = String.valueOf(importer.getParent());
    if (!ModuleFormats.isTypeScript(importer)) {
      return find(request, folder, true, Value.emptyDict());
    }
    Value aliases =
        Value.dict()
            .put(".js", Value.ofStrings(List.of(".js", ".ts", ".tsx")))
            .put(".mjs", Value.ofStrings(List.of(".mjs", ".mts")))
            .put(".cjs", Value.ofStrings(List.of(".cjs", ".cts")))
            .build();
    Value.Dict options = extensions(TYPESCRIPT_EXTENSIONS).put("extensionAlias", aliases).build();
    String found = find(request, folder, false, options);
    return found != null ? found : find(request, folder, true, options);
  }

  /** Resolves by webpack's options. Gives a request, false for an ignored one, or undefined. */
  synchronized Value withOptions(String request, String folder, Value options) {
    Resolution found =
        resolvers == null ? null : resolvers.of(options, "").resolve(folder, request);
    if (found == null || found instanceof Resolution.Failed) {
      resolvers = new Resolvers(new FileCache(), environment.directory().toString());
      found = resolvers.of(options, "").resolve(folder, request);
    }
    if (found instanceof Resource resource) {
      return Value.of(resource.text());
    }
    return found instanceof Resolution.Ignored ? Value.FALSE : Value.UNDEFINED;
  }

  private static Value.DictBuilder extensions(String list) {
    return Value.dict().put("extensions", Value.ofStrings(List.of(list.split(" ", -1))));
  }

  private synchronized @Nullable String find(
      String request, String folder, boolean esm, Value.Dict options) {
    String exact = esm && request.indexOf('%') >= 0 ? null : exactFile(request, folder);
    if (exact != null) {
      return exact;
    }
    Value all = options.with("modules", moduleFolders());
    // To `import`, a request is a URL. `require` has no escapes, queries or fragments.
    String literal =
        esm || request.startsWith("#") ? Spellings.urlAsRequest(request) : escape(request);
    String found = resolvers == null ? null : resolvers.node(esm).with(all).pathOf(folder, literal);
    if (found == null) {
      resolvers = new Resolvers(new FileCache(), environment.directory().toString());
      found = resolvers.node(esm).with(all).pathOf(folder, literal);
    }
    return found;
  }

  /** A config's own path is the only request of many builds, and needs no resolver. */
  private static @Nullable String exactFile(String request, String folder) {
    if (!request.startsWith("/") && !request.startsWith("./") && !request.startsWith("../")) {
      return null;
    }
    try {
      Path file = Path.of(folder).resolve(request).normalize();
      return !request.endsWith("/") && Files.isRegularFile(file)
          ? file.toRealPath().toString()
          : null;
    } catch (IOException gone) {
      return null;
    }
  }

  private static String escape(String request) {
    return request.replace("#", "\0#").replace("?", "\0?");
  }

  private Value moduleFolders() {
    List<String> folders = new ArrayList<>(List.of("node_modules"));
    String extra = environment.variables().getOrDefault("NODE_PATH", "");
    for (String folder : extra.split(File.pathSeparator, -1)) {
      if (!folder.isEmpty()) {
        folders.add(environment.directory().resolve(folder).toString());
      }
    }
    return Value.ofStrings(folders);
  }
}
