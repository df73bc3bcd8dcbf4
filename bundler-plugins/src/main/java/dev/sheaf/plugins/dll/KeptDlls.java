package dev.sheaf.plugins.dll;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.Module;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Built DLLs, in memory and in a folder, with a record of what they were made of. */
final class KeptDlls {
  /** An install may make a request lead to another package, and leave the old one as it was. */
  private static final List<String> LOCK_FILES =
      List.of(
          "package-lock.json", "yarn.lock", "pnpm-lock.yaml", "node_modules/.package-lock.json");

  private final Path folder;
  private final String context;
  private final String settings;
  private @Nullable BuiltDlls dlls;

  /** The fingerprint of each input, by its path from the context. */
  private Value inputs = Value.UNDEFINED;

  KeptDlls(Path folder, String context, String settings) {
    this.folder = folder;
    this.context = context;
    this.settings = settings;
  }

  /** Null if the DLLs are missing, damaged or out of date. */
  @Nullable BuiltDlls current(Build build) {
    boolean isUntouched = dlls != null && !touchesInputs(build.changedPaths());
    if (!isUntouched) {
      dlls = read(build.files());
    }
    return dlls;
  }

  private boolean touchesInputs(Set<String> changedPaths) {
    for (String changed : changedPaths) {
      // An install replaces whole folders.
      if (changed.contains("/node_modules")
          || inputs.get(FilePaths.relative(context, changed)).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private @Nullable BuiltDlls read(FileCache files) {
    try {
      Value record = Json.parse(Source.of("", Files.readAllBytes(recordFile())));
      if (!record.get("settings").string("").equals(settings)) {
        return null;
      }
      inputs = record.get("inputs");
      for (Map.Entry<String, Value> input : inputs.entries().entrySet()) {
        if (!print(files, FilePaths.resolve(context, input.getKey())).equals(input.getValue())) {
          return null;
        }
      }
      Map<String, Content> contents = new LinkedHashMap<>();
      for (Map.Entry<String, Value> file : record.get("files").entries().entrySet()) {
        byte[] bytes = Files.readAllBytes(folder.resolve(file.getValue().string("")));
        if (!print(bytes).equals(file.getValue())) {
          return null;
        }
        contents.put(file.getKey(), Content.of(bytes));
      }
      return new BuiltDlls(record.get("manifests"), contents, record.get("initial").strings());
    } catch (IOException | BuildFailure unusable) {
      return null;
    }
  }

  /** Keeps what a nested build made. A folder that cannot be written costs its parent a warning. */
  void replace(BuiltDlls built, Build child, Build parent) {
    dlls = built;
    inputs = inputsOf(child);
    try {
      Value.DictBuilder files = Value.dict();
      Set<String> names = new HashSet<>(List.of(recordFile().getFileName().toString()));
      for (Map.Entry<String, Content> file : built.files().entrySet()) {
        String name = print(file.getValue().bytes()).string("");
        OutputWriter.writeFile(folder.resolve(name), file.getValue());
        files.put(file.getKey(), name);
        names.add(name);
      }
      Value record =
          Value.dict()
              .put("settings", settings)
              .put("inputs", inputs)
              .put("files", files.build())
              .put("initial", Value.ofStrings(built.initialFiles()))
              .put("manifests", built.manifests())
              .build();
      OutputWriter.writeFile(recordFile(), Content.of(Json.stringify(record)));
      removeAllBut(names);
    } catch (IOException | BuildFailure e) {
      parent.report(
          Diagnostic.warning("Cannot keep the DLLs in " + folder)
              .details(e.getMessage())
              .hint("They will be built again each time."));
    }
  }

  private void removeAllBut(Set<String> names) throws IOException {
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      // A name with a dot may be one that another build is still writing.
      if (!names.contains(name) && !name.contains(".")) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
  }

  private Value inputsOf(Build built) {
    Set<String> paths = new TreeSet<>();
    for (String name : LOCK_FILES) {
      paths.add(FilePaths.child(context, name));
    }
    for (Module module : Objects.requireNonNull(built.results().graph()).modules()) {
      paths.addAll(module.effects().reads().missing());
      for (String path : module.effects().reads().files()) {
        paths.add(path);
        // A package's new version may name other files, and leave the old ones as they were.
        PackageJson owner = built.compiler().resolvers().packages().nearest(FilePaths.parent(path));
        if (owner != null) {
          paths.add(owner.path());
        }
      }
    }
    Value.DictBuilder prints = Value.dict();
    for (String path : paths) {
      prints.put(FilePaths.relative(context, path), print(built.files(), path));
    }
    return prints.build();
  }

  private Path recordFile() {
    return folder.resolve("record.json");
  }

  private static Value print(FileCache files, String path) {
    try {
      return print(files.read(path));
    } catch (IOException missing) {
      return Value.of("missing");
    }
  }

  private static Value print(byte[] bytes) {
    return Value.of(Long.toHexString(Hasher.fingerprint(bytes)));
  }
}
