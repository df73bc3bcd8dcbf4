package dev.sheaf.cli;

import dev.sheaf.api.Value;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.Loaders;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the files that a build would hand to the real Babel or TypeScript, without building. It
 * does not follow imports: it looks at the scripts in the folders that hold the entries.
 */
final class SlowPathSurvey {
  private static final List<String> EXTENSIONS =
      List.of(".js", ".jsx", ".mjs", ".cjs", ".es6", ".ts", ".tsx", ".mts", ".cts");

  private static final List<String> NOT_SOURCE =
      List.of(".test.", ".spec.", ".config.", ".d.ts", "__tests__", "node_modules");

  private final FileCache files;
  private final Loaders loaders;
  private final String context;
  private final String output;
  private final Map<String, List<String>> filesByReason = new LinkedHashMap<>();

  private SlowPathSurvey(ConfigCompiler compiler) {
    this.files = compiler.files();
    this.loaders = new Loaders(compiler.loaderServices());
    this.context = FilePaths.of(compiler.context());
    this.output = FilePaths.of(compiler.outputPath());
  }

  /** Returns a line for each reason. */
  static List<String> of(ConfigCompiler compiler) {
    SlowPathSurvey survey = new SlowPathSurvey(compiler);
    for (String folder : survey.sourceFolders(compiler.config().options().get("entry"))) {
      survey.visit(folder);
    }
    return SlowPaths.describe(survey.filesByReason, "would take");
  }

  /** The folders directly below the context that lead to an entry, or else the context itself. */
  private Set<String> sourceFolders(Value entries) {
    Set<String> folders = new TreeSet<>();
    for (Value entry : entries.entries().values()) {
      for (String request : entry.get("import").or(entry).strings()) {
        String path = FilePaths.resolve(context, request);
        if ((FilePaths.isRelative(request) || FilePaths.isAbsolute(request))
            && !path.contains("/node_modules/")) {
          String first = FilePaths.relative(context, path).split("/", -1)[0];
          folders.add(
              first.equals("..") ? FilePaths.parent(path) : FilePaths.child(context, first));
        }
      }
    }
    return !folders.isEmpty() && folders.stream().allMatch(files::isFolder)
        ? folders
        : Set.of(context);
  }

  private void visit(String folder) {
    for (String name : files.folder(folder).names()) {
      String path = FilePaths.child(folder, name);
      if (name.startsWith(".")
          || path.equals(output)
          || NOT_SOURCE.stream().anyMatch(name::contains)) {
        continue;
      }
      if (files.isFolder(path) && files.state(path).linkTarget() == null) {
        visit(path);
      } else if (EXTENSIONS.contains(FilePaths.extension(name))) {
        check(path);
      }
    }
  }

  private void check(String path) {
    try {
      String reason = loaders.slowPath(path);
      if (reason != null) {
        filesByReason
            .computeIfAbsent(reason, key -> new ArrayList<>())
            .add(FilePaths.relativeRequest(context, path));
      }
    } catch (IOException | BuildFailure broken) {
      // The file may be no part of the bundle. If it is, a build says what is wrong with it.
    }
  }
}
