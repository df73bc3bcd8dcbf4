package dev.sheaf.loader;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.source.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Reads what a chain starts from: a file, a data URI, or one of Sheaf's own modules. */
public final class Resources {
  /** {@code sheaf:a/b.js} is the class path resource {@code dev/sheaf/modules/a/b.js}. */
  public static final String OWN_SCHEME = "sheaf:";

  private static final List<String> TEXT_LOADERS =
      List.of(
          "babel-loader",
          "ts-loader",
          "source-map-loader",
          "css-loader",
          "postcss-loader",
          "sass-loader",
          "less-loader");

  private Resources() {}

  static byte[] read(LoaderChain chain) {
    String path = chain.plan().resource().path();
    try {
      if (FilePaths.isAbsolute(path)) {
        chain.reads().file(path);
        byte[] bytes = chain.services().resolvers().files().readSource(path);
        return Encodings.isUtf16(bytes) && isReadAsText(chain.plan())
            ? Encodings.toUtf8(bytes)
            : bytes;
      }
      if (path.isEmpty()) {
        return new byte[0];
      }
      return path.startsWith(OWN_SCHEME) ? readOwn(chain, path) : readUri(path);
    } catch (IOException e) {
      throw new BuildFailure("Cannot read " + e.getMessage());
    }
  }

  /** Assets, and loaders that may want the very bytes, get the file as it is. */
  private static boolean isReadAsText(LoadPlan plan) {
    if (plan.loaders().isEmpty()) {
      return !plan.type().startsWith("asset") || plan.type().equals("asset/source");
    }
    LoaderUse first = plan.loaders().get(plan.loaders().size() - 1);
    return first.kind() == LoaderUse.Kind.NATIVE && TEXT_LOADERS.contains(first.name());
  }

  private static byte[] readOwn(LoaderChain chain, String request) throws IOException {
    String name = "dev/sheaf/modules/" + request.substring(OWN_SCHEME.length());
    try (InputStream in = chain.services().classLoader().getResourceAsStream(name)) {
      if (in == null) {
        throw new BuildFailure("Sheaf has no module '" + request + "'");
      }
      return in.readAllBytes();
    }
  }

  private static byte[] readUri(String uri) {
    DataUri data = DataUri.parse(uri);
    if (data == null) {
      throw new BuildFailure(
          Diagnostic.error("Cannot read '" + uri + "'")
              .hint("Only data: and file: URLs can be bundled. List others in externals."));
    }
    return data.bytes();
  }
}
