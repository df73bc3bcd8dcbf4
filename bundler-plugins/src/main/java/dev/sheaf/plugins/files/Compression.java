package dev.sheaf.plugins.files;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A way to compress.
 *
 * @param algorithm a name from Node's {@code zlib}, or a function that takes a callback as they do
 */
record Compression(Value algorithm, Value settings) {
  private static final String BROTLI = "brotliCompress";
  private static final List<String> NAMES = List.of("gzip", "deflate", "deflateRaw", BROTLI);
  private static final int BEST_BROTLI_QUALITY = 11;

  /** The value of Node's {@code BROTLI_PARAM_QUALITY}. */
  private static final String BROTLI_QUALITY_KEY = "1";

  Compression {
    if (!(algorithm instanceof Value.Function) && !NAMES.contains(algorithm.string(""))) {
      throw new BuildFailure(
          "The built-in "
              + CompressionPlugin.NAME
              + " has no algorithm '"
              + algorithm.string("")
              + "'. It has "
              + String.join(", ", NAMES)
              + ", or takes a function.");
    }
  }

  String extension() {
    return algorithm.string("").equals(BROTLI) ? ".br" : ".gz";
  }

  /** The key under which an asset's info lists its twin. */
  String relation() {
    String name = algorithm.string("compression-function");
    return name.equals("gzip") ? "gzipped" : name + "ed";
  }

  byte[] apply(byte[] bytes) {
    if (algorithm instanceof Value.Function function) {
      return byScript(function, bytes);
    }
    try {
      return algorithm.string("").equals(BROTLI) ? brotli(bytes) : deflate(bytes);
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
  }

  private byte[] deflate(byte[] bytes) throws IOException {
    int level =
        Math.min(
            Deflater.BEST_COMPRESSION,
            (int) settings.get("level").number(Deflater.BEST_COMPRESSION));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(level, algorithm.string("").equals("deflateRaw"));
    try (OutputStream stream =
        algorithm.string("").equals("gzip")
            ? new LeveledGzip(out, level)
            : new DeflaterOutputStream(out, deflater)) {
      stream.write(bytes);
    } finally {
      deflater.end();
    }
    return out.toByteArray();
  }

  private byte[] brotli(byte[] bytes) throws IOException {
    if (!Brotli4jLoader.isAvailable()) {
      throw new BuildFailure("This build of Sheaf has no Brotli library for this platform");
    }
    int quality = (int) settings.get("params").get(BROTLI_QUALITY_KEY).number(BEST_BROTLI_QUALITY);
    return Encoder.compress(bytes, new Encoder.Parameters().setQuality(quality));
  }

  private byte[] byScript(Value.Function function, byte[] bytes) {
    CompletableFuture<List<Value>> answer = new CompletableFuture<>();
    Value.Function callback =
        arguments -> {
          answer.complete(arguments);
          return Value.UNDEFINED;
        };
    function.call(new Value.Bytes(bytes), settings.asDict(), callback);
    List<Value> errorAndResult = Workers.await(answer);
    boolean failed = errorAndResult.size() < 2 || errorAndResult.get(0).isTruthy();
    return PluginOptions.bytesOf(
        failed ? Value.UNDEFINED : errorAndResult.get(1),
        "The algorithm of " + CompressionPlugin.NAME);
  }

  private static final class LeveledGzip extends GZIPOutputStream {
    LeveledGzip(OutputStream out, int level) throws IOException {
      super(out);
      def.setLevel(level);
    }
  }
}
