package dev.sheaf.plugins.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.resolve.Packages;
import java.util.List;

/** What built-in plugins have in common when they read their options. */
public final class PluginOptions {
  private PluginOptions() {}

  /** Fails, naming the option, if one is set that the plugin does not have. */
  public static void allowOnly(String plugin, Value options, String... keys) {
    List<String> known = List.of(keys);
    for (String key : options.entries().keySet()) {
      if (!known.contains(key) && options.get(key).isPresent()) {
        String guess = Suggestions.didYouMean(key, known);
        throw new BuildFailure(
            Diagnostic.error(
                    "The built-in " + plugin + " does not support the option '" + key + "'")
                .hint(guess != null ? guess : "It supports " + String.join(", ", known) + "."));
      }
    }
  }

  /** The major version whose defaults apply: installed, else declared, else {@code newest}. */
  static int version(String plugin, int newest, Compilation compilation) {
    String root = FilePaths.of(compilation.compiler().context());
    return new Packages(Internals.of(compilation).files()).majorVersion(root, plugin, newest);
  }

  /** The bytes of a {@code Buffer} or a string that a user's function returned. */
  static byte[] bytesOf(Value result, String function) {
    if (result instanceof Value.Bytes bytes) {
      return bytes.value();
    }
    if (result instanceof Value.Str text) {
      return text.value().getBytes(UTF_8);
    }
    throw new BuildFailure(function + " must give a string or a Buffer");
  }
}
