package dev.sheaf.loaders.rewrite;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** {@code module-resolver}: requests that start at an alias or at a root become relative ones. */
public final class ModuleResolver implements Rewrite {
  private static final List<String> EXTENSIONS = List.of(".js", ".jsx", ".es", ".es6", ".mjs");

  /** {@code pattern} is null for an alias that is a name and not a regular expression. */
  private record Alias(String name, @Nullable JsRegex pattern, String target) {}

  private final FileCache files;
  private final String cwd;
  private final String key;
  private final List<Alias> aliases = new ArrayList<>();
  private final List<String> roots = new ArrayList<>();
  private final List<String> extensions;

  /** Whether the options hold nothing that only the real plugin can follow. */
  public static boolean understands(Value options) {
    for (Value table : options.get("alias").items()) {
      if (!table.entries().values().stream().allMatch(Value.Str.class::isInstance)) {
        return false;
      }
    }
    return !options.get("resolvePath").isPresent()
        && !options.get("transformFunctions").isPresent()
        && options.get("root").strings().stream().noneMatch(root -> root.contains("*"));
  }

  /**
   * @param cwd where the paths in the options start
   * @param context where the names of modules start
   */
  public ModuleResolver(Value options, String cwd, String context, FileCache files) {
    this.files = files;
    this.cwd = cwd;
    this.key = FilePaths.relative(context, cwd).concat(OptionKeys.of(options));
    this.extensions =
        options.get("extensions").isPresent() ? options.get("extensions").strings() : EXTENSIONS;
    for (String root : options.get("root").strings()) {
      roots.add(FilePaths.resolve(cwd, root));
    }
    for (Value table : options.get("alias").items()) {
      for (Map.Entry<String, Value> alias : table.entries().entrySet()) {
        String name = alias.getKey();
        JsRegex pattern = name.startsWith("^") || name.endsWith("$") ? JsRegex.of(name, "") : null;
        aliases.add(new Alias(name, pattern, alias.getValue().string("")));
      }
    }
  }

  /** What a root holds decides where a request leads, and no key can name that. */
  @Override
  public @Nullable String cacheKey() {
    return roots.isEmpty() ? "module-resolver".concat(key) : null;
  }

  @Override
  public void apply(EditedFile file) {
    String folder = FilePaths.parent(file.source().name());
    file.rewrite(new RequestRewriter(request -> resolve(request, folder)));
  }

  private String resolve(String request, String folder) {
    if (request.isEmpty() || FilePaths.isRelative(request)) {
      return request;
    }
    for (Alias alias : aliases) {
      String target = follow(alias, request);
      if (target != null) {
        return FilePaths.isRelative(target)
            ? FilePaths.relativeRequest(folder, FilePaths.resolve(cwd, target))
            : target;
      }
    }
    for (String root : roots) {
      String path = FilePaths.resolve(root, "./".concat(request));
      if (leadsToModule(path)) {
        return FilePaths.relativeRequest(folder, path);
      }
    }
    return request;
  }

  private static @Nullable String follow(Alias alias, String request) {
    if (alias.pattern() == null) {
      return request.equals(alias.name()) || request.startsWith(alias.name().concat("/"))
          ? alias.target().concat(request.substring(alias.name().length()))
          : null;
    }
    Matcher match = alias.pattern().pattern().matcher(request);
    if (!match.find()) {
      return null;
    }
    String target = alias.target();
    for (int group = match.groupCount(); group >= 0; group--) {
      target = target.replace("\\" + group, match.group(group) == null ? "" : match.group(group));
    }
    return target;
  }

  private boolean leadsToModule(String path) {
    boolean isFolder = files.isFolder(path);
    for (String extension : extensions) {
      if (files.isFile(path.concat(extension))
          || (isFolder && files.isFile(FilePaths.child(path, "index".concat(extension))))) {
        return true;
      }
    }
    return isFolder ? files.isFile(FilePaths.child(path, "package.json")) : files.isFile(path);
  }
}
