package dev.sheaf.loaders.typecheck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Tether;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.value.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** TypeScript 7, which is a program to run and not a library to call. It needs no Node. */
final class NativeCompiler {
  static final int FIRST_MAJOR = 7;

  private final LoaderServices services;
  private final String program;
  private final CheckerHost host;
  private final @Nullable String stateFolder;

  private NativeCompiler(
      LoaderServices services, String program, CheckerHost host, @Nullable String stateFolder) {
    this.services = services;
    this.program = program;
    this.host = host;
    this.stateFolder = stateFolder;
  }

  /** Null if the project's TypeScript is a script. */
  static @Nullable NativeCompiler find(
      LoaderServices services, String compiler, CheckerHost host, @Nullable String stateFolder) {
    PackageJson wrapper = TypeScriptPackage.find(services, compiler);
    if (wrapper == null || TypeScriptPackage.majorVersion(services, compiler) < FIRST_MAJOR) {
      return null;
    }
    String name = "@typescript/" + FilePaths.name("/" + wrapper.name()) + "-" + platform();
    FileCache files = services.resolvers().files();
    PackageJson binaries =
        services.resolvers().packages().installed(files.realPath(wrapper.folder()), name);
    for (String file : List.of("lib/tsc", "lib/tsc.exe", "lib/tsgo", "lib/tsgo.exe")) {
      if (binaries != null && files.isFile(FilePaths.child(binaries.folder(), file))) {
        String program = FilePaths.child(binaries.folder(), file);
        return new NativeCompiler(services, program, host, stateFolder);
      }
    }
    throw new BuildFailure(
        Diagnostic.error("TypeScript " + wrapper.version() + " lacks its program, " + name)
            .hint("No types were checked. Install the packages again, with the optional ones."));
  }

  /** The system and the processor, as npm names them. */
  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return (system.startsWith("windows") ? "win32" : system.startsWith("mac") ? "darwin" : system)
        + "-"
        + switch (processor) {
          case "amd64", "x86_64" -> "x64";
          case "aarch64" -> "arm64";
          case "ppc64le" -> "ppc64";
          default -> processor;
        };
  }

  CompletableFuture<Findings> check(CheckSettings settings, @Nullable BundledFiles bundled) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return checkNow(settings, bundled);
          } catch (IOException e) {
            throw host.stopped(String.valueOf(e.getMessage()));
          }
        },
        task -> Workers.newThread("sheaf-tsc", task).start());
  }

  private Findings checkNow(CheckSettings settings, @Nullable BundledFiles bundled)
      throws IOException {
    String configFile = settings.configFile();
    Value.Dict written = configFile == null ? Value.emptyDict() : ConfigText.read(configFile);
    Value.Dict config = ConfigText.overwritten(written, settings.overwrite());
    if (bundled != null) {
      config = withBundled(config, settings, bundled);
    }
    NativeOutput output = new NativeOutput(services.root());
    for (Value reference : settings.build() ? config.get("references").items() : List.<Value>of()) {
      // Only their declarations on disk can show the other projects to this one.
      String path = FilePaths.resolve(settings.context(), reference.get("path").string("."));
      boolean whole = settings.mode() == CheckSettings.Mode.WRITE_REFERENCES;
      check(whole ? List.of("-b", path) : List.of("-b", path, "--emitDeclarationOnly"), output);
    }
    boolean asWritten =
        configFile != null
            && config.equals(written)
            && FilePaths.parent(configFile).equals(settings.context());
    Path file = asWritten ? Path.of(requireNonNull(configFile)) : writeBeside(settings, config);
    try {
      List<String> arguments = new ArrayList<>(List.of("-p", file.toString(), "--listFiles"));
      arguments.addAll(flags(settings, bundled != null));
      check(arguments, output);
    } finally {
      if (!asWritten) {
        Files.deleteIfExists(file);
      }
    }
    return output.findings(FilePaths.of(file), configFile);
  }

  /** A config that lists its files, if the one that was written would check others. */
  private Value.Dict withBundled(Value.Dict config, CheckSettings settings, BundledFiles bundled)
      throws IOException {
    Set<String> files = new LinkedHashSet<>();
    if (settings.configFile() != null) {
      Path file = writeBeside(settings, config);
      try {
        Ran shown = run(List.of("-p", file.toString(), "--showConfig"));
        Value resolved = shown.exitCode() == 0 ? ConfigText.parse(shown.text()) : Value.UNDEFINED;
        for (String name : resolved.get("files").strings()) {
          if (!bundled.only() || name.endsWith(".d.ts")) {
            files.add(FilePaths.resolve(settings.context(), name));
          }
        }
      } finally {
        Files.deleteIfExists(file);
      }
    }
    boolean grows =
        files.addAll(bundled.files().stream().filter(f -> new File(f).isFile()).toList());
    return grows || bundled.only()
        ? config.with("files", Value.ofStrings(files)).with("include", Value.array())
        : config;
  }

  /** Too much in a config is relative to its folder for the changed one to lie elsewhere. */
  private static Path writeBeside(CheckSettings settings, Value config) throws IOException {
    Path file = Files.createTempFile(Path.of(settings.context()), ".tsconfig.sheaf-", ".json");
    return Files.writeString(file, Json.stringify(config));
  }

  private List<String> flags(CheckSettings settings, boolean forLoader) throws IOException {
    List<String> flags = new ArrayList<>();
    if (!settings.overwrite().get("compilerOptions").get("skipLibCheck").isFalse()) {
      flags.add("--skipLibCheck");
    }
    boolean declares = !forLoader && settings.mode() == CheckSettings.Mode.WRITE_DTS;
    flags.addAll(
        declares
            ? List.of("--noEmit", "false", "--declaration", "--emitDeclarationOnly")
            : List.of("--noEmit"));
    String config = Objects.toString(settings.configFile(), settings.context());
    String state;
    if (!forLoader && !declares && settings.mode() != CheckSettings.Mode.READONLY) {
      state = ConfigText.buildInfoOf(services, config);
    } else if (declares) {
      // What an earlier run wrote may be gone, so its state must not be believed.
      state = ownState(config + "declared");
      new File(state).delete();
    } else {
      state = ownState(config + forLoader);
    }
    flags.addAll(List.of("--incremental", "--tsBuildInfoFile", state));
    return flags;
  }

  /** The program ends after each check, so this file is what makes the next one incremental. */
  private String ownState(String key) {
    String folder =
        stateFolder != null
            ? stateFolder
            : FilePaths.child(services.root(), "node_modules/.cache/sheaf/types");
    String name = Hasher.quick().addField(key.replace(services.root(), "")).finishAsHex();
    return FilePaths.child(folder, name + ".sheaf.tsbuildinfo");
  }

  /** A run that failed and names no problem has crashed, which must never read as a clean check. */
  private void check(List<String> arguments, NativeOutput output) throws IOException {
    List<String> plain = new ArrayList<>(arguments);
    plain.addAll(List.of("--pretty", "false"));
    Ran ran = run(plain);
    boolean explained = output.read(ran.text()) && ran.exitCode() <= 4;
    if (ran.exitCode() != 0 && (!explained || ran.text().contains("\ngoroutine "))) {
      String first = ran.text().lines().filter(l -> !l.startsWith("/")).findFirst().orElse("");
      throw host.stopped(("tsc ended with exit code " + ran.exitCode() + ". " + first).strip());
    }
  }

  private record Ran(int exitCode, String text) {}

  private Ran run(List<String> arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(program).redirectErrorStream(true);
    builder.command().addAll(arguments);
    builder.directory(new File(services.root()));
    builder.environment().clear();
    builder.environment().putAll(services.scripts().environment().variables());
    builder.environment().put("GOMEMLIMIT", host.memoryMb() + "MiB");
    Process process = Tether.start(builder);
    try (InputStream printed = process.getInputStream()) {
      process.getOutputStream().close();
      String text = new String(printed.readAllBytes(), UTF_8);
      return new Ran(process.waitFor(), text);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("it was interrupted", e);
    } finally {
      process.destroyForcibly();
    }
  }
}
