package dev.sheaf.loaders.typecheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.resolve.TsConfig;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of a tsconfig that say which files are checked, which resolving has no use for. */
final class ConfigText {
  private ConfigText() {}

  /** One file as it is written, without what it extends. */
  static Value.Dict read(String path) throws IOException {
    Source source = Source.of(path, Files.readAllBytes(Path.of(path)));
    return source.text().isBlank() ? Value.emptyDict() : Json.parseLenient(source).asDict();
  }

  static Value parse(String text) {
    return Json.parseLenient(Source.of("tsconfig.json", text.getBytes(UTF_8)));
  }

  static Value.Dict overwritten(Value.Dict config, Value.Dict overwrite) {
    Value options = overwrite.get("compilerOptions");
    Value.Dict merged = config.withAll(overwrite.with("compilerOptions", Value.UNDEFINED));
    return options.entries().isEmpty()
        ? merged.with("compilerOptions", config.get("compilerOptions"))
        : merged.with("compilerOptions", config.get("compilerOptions").asDict().withAll(options));
  }

  /**
   * The absolute paths in a field of the config, or of the nearest one that it extends.
   *
   * @param keys lead to the field
   * @return null if no config has it
   */
  static @Nullable List<String> paths(TsConfig config, String context, String... keys)
      throws IOException {
    // Of the files that a config extends, the last one counts most.
    List<String> files = new ArrayList<>(config.files().subList(1, config.files().size()));
    Collections.reverse(files);
    files.add(0, config.path());
    for (String file : files) {
      Value field = read(file);
      for (String key : keys) {
        field = field.get(key);
      }
      if (field.isPresent()) {
        return resolve(
            file.equals(config.path()) ? context : FilePaths.parent(file), context, field);
      }
    }
    return null;
  }

  static List<String> resolve(String folder, String context, Value paths) {
    List<String> resolved = new ArrayList<>();
    for (String path : paths.strings()) {
      resolved.add(FilePaths.resolve(folder, path.replace("${configDir}", context)));
    }
    return resolved;
  }

  /** Where the project keeps its own {@code .tsbuildinfo}. */
  static String buildInfoOf(LoaderServices services, String configFile) throws IOException {
    TsConfig config = services.resolvers().tsConfigs().read(configFile);
    String folder = FilePaths.parent(configFile);
    List<String> named = paths(config, folder, "compilerOptions", "tsBuildInfoFile");
    if (named != null && !named.isEmpty()) {
      return named.get(0);
    }
    List<String> output = paths(config, folder, "compilerOptions", "outDir");
    return FilePaths.child(
        output == null || output.isEmpty() ? folder : output.get(0),
        FilePaths.name(configFile).replace(".json", "") + ".tsbuildinfo");
  }
}
