package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileState;
import dev.sheaf.fs.Glob;
import dev.sheaf.fs.Reads;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.resolve.TsConfig;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes a build depend on the files of a program. Many are in no bundle, such as those that hold
 * only types, yet an edit to one must start a check, and so must a new one that nothing imports.
 */
public final class ProgramFiles {
  private static final Set<String> TYPESCRIPT = Set.of(".ts", ".tsx", ".mts", ".cts", ".vue");
  private static final Set<String> JAVASCRIPT = Set.of(".js", ".jsx", ".mjs", ".cjs");

  /** A file's time comes from a coarse clock, and may be this much before the write. */
  private static final long CLOCK_SLACK_MILLIS = 20;

  private final LoaderServices services;
  private final FileCache files;
  private final String outputFolder;
  private boolean hasListed;

  public ProgramFiles(LoaderServices services) {
    this.services = services;
    this.files = services.resolvers().files();
    this.outputFolder = FilePaths.of(services.config().output().path());
  }

  /** Whether a change to a path may change what a check finds. */
  static boolean mayAffectTypes(String path) {
    String extension = FilePaths.extension(path);
    return TYPESCRIPT.contains(extension)
        || JAVASCRIPT.contains(extension)
        || extension.equals(".json")
        || !new File(path).isFile();
  }

  /** Depends on what the config lists. Call it once the build has taken in its changes. */
  public void dependOnListed(CheckSettings settings, Set<String> changedPaths) {
    String configFile = settings.configFile();
    if (configFile == null || (hasListed && areOnlyEdits(changedPaths))) {
      return;
    }
    files.dependOn(Reads.ofFile(configFile));
    try {
      list(configFile, settings.context(), settings.overwrite(), settings.build(), new HashSet<>());
      hasListed = true;
    } catch (IOException | BuildFailure brokenConfig) {
      // The checker says what is wrong with it, and its repair starts a build.
      hasListed = false;
    }
  }

  /** Depends on what a check has read, which includes imports from outside the config's folders. */
  public void dependOnRead(Findings findings) {
    List<String> own = new ArrayList<>();
    for (String file : findings.files()) {
      if (!file.contains("/node_modules/")
          && !isOutput(file)
          && !findings.declarations().containsKey(file)) {
        own.add(file);
      }
    }
    files.dependOn(new Reads(own, List.of(), List.of()));
  }

  private boolean areOnlyEdits(Set<String> changedPaths) {
    for (String path : changedPaths) {
      if (!files.wasRead(path) || path.endsWith(".json")) {
        return false;
      }
    }
    return true;
  }

  private boolean isOutput(String path) {
    return FilePaths.contains(outputFolder, path)
        && !FilePaths.contains(outputFolder, services.root());
  }

  private void list(
      String configFile, String context, Value overwrite, boolean withReferences, Set<String> seen)
      throws IOException {
    TsConfig config = services.resolvers().tsConfigs().read(configFile);
    if (!seen.add(config.path())) {
      return;
    }
    List<String> named = field(config, context, overwrite, "files");
    List<String> included = field(config, context, overwrite, "include");
    files.dependOn(new Reads(named == null ? List.of() : named, List.of(), List.of()));
    Predicate<String> matters = filter(config, context, overwrite);
    for (String pattern :
        included != null ? included : named != null ? List.<String>of() : List.of(context)) {
      listPattern(pattern, matters);
    }
    for (String reference : withReferences ? config.references() : List.<String>of()) {
      String folder = files.isFolder(reference) ? reference : FilePaths.parent(reference);
      list(reference, folder, Value.UNDEFINED, true, seen);
    }
  }

  private static @Nullable List<String> field(
      TsConfig config, String context, Value overwrite, String... keys) throws IOException {
    Value given = overwrite;
    for (String key : keys) {
      given = given.get(key);
    }
    return given.isPresent()
        ? ConfigText.resolve(context, context, given)
        : ConfigText.paths(config, context, keys);
  }

  /** Tells the sources, and the folders that may hold some, from all else. */
  private Predicate<String> filter(TsConfig config, String context, Value overwrite)
      throws IOException {
    List<Glob> excluded = new ArrayList<>();
    for (String key :
        List.of("exclude", "compilerOptions.outDir", "compilerOptions.declarationDir")) {
      List<String> patterns = field(config, context, overwrite, key.split("\\.", -1));
      for (String pattern : patterns == null ? List.<String>of() : patterns) {
        excluded.add(Glob.of(pattern));
      }
    }
    Value options = config.compilerOptions().withAll(overwrite.get("compilerOptions"));
    boolean withScripts = options.get("allowJs").or(options.get("checkJs")).isTruthy();
    return path -> {
      String name = FilePaths.name(path);
      String extension = FilePaths.extension(path);
      if (name.startsWith(".") || name.equals("node_modules") || isOutput(path)) {
        return false;
      }
      boolean isSource =
          TYPESCRIPT.contains(extension) || (withScripts && JAVASCRIPT.contains(extension));
      return (isSource ? !isEmittedBesideSource(path) : new File(path).isDirectory())
          && excluded.stream().noneMatch(glob -> glob.matches(path));
    };
  }

  private static boolean isEmittedBesideSource(String path) {
    int declaration = path.lastIndexOf(".d.");
    if (declaration < path.lastIndexOf('/')) {
      return false;
    }
    String source = path.substring(0, declaration) + FilePaths.extension(path);
    return new File(source).isFile() || new File(source + "x").isFile();
  }

  private void listPattern(String pattern, Predicate<String> matters) {
    int wildcard = pattern.replace('?', '*').indexOf('*');
    if (wildcard >= 0) {
      boolean isDeep = pattern.indexOf('/', wildcard) >= 0;
      Predicate<String> here = isDeep ? matters : matters.and(path -> new File(path).isFile());
      listFolder(FilePaths.parent(pattern.substring(0, wildcard + 1)), here);
    } else if (files.isFolder(pattern)) {
      listFolder(pattern, matters);
    } else {
      files.dependOn(Reads.ofFile(pattern));
    }
  }

  private void listFolder(String top, Predicate<String> matters) {
    List<String> sources = new ArrayList<>();
    List<String> pending = new ArrayList<>(List.of(top));
    while (!pending.isEmpty()) {
      String folder = pending.remove(pending.size() - 1);
      files.awaitNew(folder, matters);
      for (String name : files.folder(folder).names()) {
        String path = FilePaths.child(folder, name);
        FileState state = matters.test(path) ? files.state(path) : FileState.MISSING;
        if (state.kind() == FileKind.FILE) {
          sources.add(path);
        } else if (state.kind() == FileKind.FOLDER && state.linkTarget() == null) {
          pending.add(path);
        }
      }
    }
    files.dependOn(new Reads(sources, List.of(), List.of()));
  }

  /**
   * Whether a loader has written the declarations of a file that is no script, as those for CSS
   * modules do. A check that began before then may have missed them.
   */
  public static boolean wereDeclaredSince(ModuleGraph graph, long millis) {
    for (Module module : graph.modules()) {
      String path = module.identity().path();
      LoadPlan plan = module.identity().plan();
      if (path == null || plan == null || plan.loaders().isEmpty()) {
        continue;
      }
      String extension = FilePaths.extension(path);
      if (!TYPESCRIPT.contains(extension)
          && !JAVASCRIPT.contains(extension)
          && new File(path + ".d.ts").lastModified() >= millis - CLOCK_SLACK_MILLIS) {
        return true;
      }
    }
    return false;
  }

  /**
   * The files whose modules could not be built. Their syntax errors have been reported, and what a
   * check finds in them follows from those.
   */
  public static Set<String> thatFailed(ModuleGraph graph) {
    Set<String> files = new HashSet<>();
    for (int i = 0; i < graph.size() && !graph.diagnostics().isEmpty(); i++) {
      String path = graph.module(i).identity().path();
      if (path != null && graph.module(i).content() instanceof ModuleContent.Failed) {
        files.add(path);
      }
    }
    return files;
  }
}
