package dev.sheaf.plugins.dll;

import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** {@code DllPlugin}: writes a manifest for each entry. The graph has made the entries DLLs. */
final class DllPlugin implements Plugin {
  static final String NAME = "DllPlugin";

  private final Value options;

  DllPlugin(Value options) {
    if (!(options.get("path") instanceof Value.Str)) {
      throw new BuildFailure("DllPlugin needs the option 'path', where its manifest is to go");
    }
    this.options = options;
  }

  @Override
  public void apply(Compiler compiler) {
    compiler.hooks().emit().tap(NAME, compilation -> writeManifests((Build) compilation));
  }

  private void writeManifests(Build build) {
    Manifests manifests = new Manifests(build, options);
    Set<Path> written = new HashSet<>();
    for (String entry : build.entrypoints().keySet()) {
      Path file =
          build.compiler().context().resolve(manifests.fill(options.get("path").string(""), entry));
      if (!written.add(file)) {
        throw new BuildFailure("DllPlugin's path is the same for two entries. Put [name] in it.");
      }
      String text =
          Json.stringify(manifests.of(entry), options.get("format").isTruthy() ? "  " : "");
      OutputWriter.writeFile(file, Content.of(text));
    }
  }
}
