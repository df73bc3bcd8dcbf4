package dev.sheaf.loaders.asset;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Value;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.MimeTypes;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.value.Json;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** {@code url-loader}: exports a small file as a data URL, and leaves others to file-loader. */
final class UrlLoader implements NativeLoader {
  private static final int NEWEST = 4;
  private static final int FIRST_WITH_ES_MODULES = 3;

  private final Value options;
  private final boolean esModule;
  private final String encoding;
  private final double limit;
  private final FileLoader fallback;

  UrlLoader(LoaderSetup setup) {
    this.options = setup.options();
    int version = setup.majorVersion(NEWEST);
    this.esModule = options.get("esModule").bool(version >= FIRST_WITH_ES_MODULES);
    this.encoding =
        options.get("encoding").isFalse() ? "" : options.get("encoding").string("base64");
    this.limit = limit(options.get("limit"), version);
    Value other = options.get("fallback");
    String name = other.get("loader").or(other).string("file-loader");
    if (!name.equals("file-loader") && !name.contains("/node_modules/file-loader/")) {
      throw new LoaderSetup.Declined("the fallback '" + name + "'");
    }
    if (!List.of("", "base64", "utf8", "utf-8").contains(encoding)) {
      throw new LoaderSetup.Declined("the encoding '" + encoding + "'");
    }
    Value.Dict passedOn = setup.options().withAll(other.get("options"));
    this.fallback = new FileLoader(new LoaderSetup("file-loader", "", passedOn, setup.services()));
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    byte[] bytes = input.content().bytes();
    if (bytes.length > limit) {
      return fallback.load(input, call);
    }
    String type = mimeType(call.resourcePath());
    String url;
    if (options.get("generator") instanceof Value.Function generator) {
      Value content = new Value.Bytes(bytes);
      url =
          generator
              .call(content, Value.of(type), Value.of(encoding), Value.of(call.resourcePath()))
              .string("");
    } else {
      String body =
          encoding.equals("base64")
              ? Base64.getEncoder().encodeToString(bytes)
              : new String(bytes, UTF_8);
      url = "data:" + type + (encoding.isEmpty() ? "" : ";" + encoding) + "," + body;
    }
    return AssetLoaders.exporting(Json.quote(url), esModule);
  }

  private String mimeType(String path) {
    Value option = options.get("mimetype");
    String known = option.isFalse() ? null : MimeTypes.ofFile(path);
    if (option instanceof Value.Str || known == null) {
      return option.string("");
    }
    boolean text = known.startsWith("text/") || known.endsWith("json");
    return text ? known + ";charset=utf-8" : known;
  }

  private static double limit(Value option, int version) {
    if (option instanceof Value.Bool inline) {
      return inline.value() ? Double.POSITIVE_INFINITY : -1;
    }
    double limit = option.number(Double.POSITIVE_INFINITY);
    if (option instanceof Value.Str text) {
      try {
        limit = Double.parseDouble(text.value());
      } catch (NumberFormatException e) {
        throw new LoaderSetup.Declined("the limit '" + text.value() + "'");
      }
    }
    // The first versions took 0 for no limit.
    return limit == 0 && version < 2 ? Double.POSITIVE_INFINITY : limit;
  }
}
