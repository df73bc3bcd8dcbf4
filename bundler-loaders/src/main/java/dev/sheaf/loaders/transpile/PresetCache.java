package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.DiskCache;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.NotStorable;
import dev.sheaf.cache.StoredValues;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileState;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.PackageJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps on disk what an installed preset came to, since loading one loads most of Babel. An answer
 * holds while the preset's files and the variables that it read stay the same. One that looked at
 * the project's own files is not kept. It is only a help, so a failure to write goes unreported.
 */
final class PresetCache {
  /** Changes whenever an older entry would be misread. */
  private static final String FORMAT = "1";

  private static final long MAX_AGE_MILLIS = TimeUnit.DAYS.toMillis(60);

  /** A preset may go by the version of any package, and a change of one shows in these. */
  private static final List<String> INSTALL_RECORDS =
      List.of("package.json", "node_modules/.package-lock.json", "yarn.lock", "pnpm-lock.yaml");

  private final String root;
  private final LoaderServices services;
  private final FileCache files;
  private final DiskCache disk;

  PresetCache(LoaderServices services) {
    this.services = services;
    this.files = services.resolvers().files();
    PackageJson project = services.resolvers().packages().nearest(services.root());
    this.root = project == null ? services.root() : project.folder();
    this.disk =
        new DiskCache(
            Path.of(root, "node_modules/.cache/sheaf/babel-presets"),
            services.config().cache().readonly());
  }

  @Nullable Value get(String key) {
    byte[] stored = disk.get(nameOf(key));
    if (stored == null) {
      return null;
    }
    Decoder in = new Decoder(stored, 0);
    String fingerprint = in.text();
    Value answer = StoredValues.read(in);
    return answer != null && fingerprint.equals(fingerprintOf(answer)) && hasSameVariables(answer)
        ? answer
        : null;
  }

  void put(String key, Value answer) {
    if (!answer.get("isStorable").isTruthy()) {
      return;
    }
    Encoder out = new Encoder().text(fingerprintOf(answer));
    try {
      StoredValues.write(out, answer);
    } catch (NotStorable holdsFunctions) {
      return;
    }
    disk.put(nameOf(key), out.toBytes());
    disk.prune(MAX_AGE_MILLIS);
  }

  private static String nameOf(String key) {
    return Hasher.quick().addField(FORMAT).addField(key).finishAsHex();
  }

  private boolean hasSameVariables(Value answer) {
    for (Map.Entry<String, Value> read : answer.get("variables").entries().entrySet()) {
      String now = services.scripts().environment().variable(read.getKey());
      if (now == null ? read.getValue().isPresent() : !now.equals(read.getValue().stringOrNull())) {
        return false;
      }
    }
    return true;
  }

  /** Of the installed packages, the preset's own files, and the plugins that it lists. */
  private String fingerprintOf(Value answer) {
    Hasher hasher = Hasher.quick();
    for (String name : INSTALL_RECORDS) {
      FileState state = FileState.of(FilePaths.child(root, name));
      hasher.add(state.size()).add(state.modified());
    }
    for (String file : answer.get("files").strings()) {
      try {
        hasher.add(Hasher.fingerprint(files.read(file)));
      } catch (IOException missing) {
        hasher.add(0);
      }
    }
    for (String file : answer.get("listed").strings()) {
      hasher.add(files.isFile(FilePaths.withForwardSlashes(file)) ? 1 : 0);
    }
    return hasher.finishAsHex();
  }
}
