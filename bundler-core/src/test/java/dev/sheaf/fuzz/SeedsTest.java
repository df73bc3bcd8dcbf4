package dev.sheaf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each target takes its seeds whole, under all of its options, and cut off at every byte. */
class SeedsTest {
  /** An input's length picks its options, and this many lengths in a row pick them all. */
  private static final int OPTION_SETS = 20;

  private static void run(Class<?> target, Consumer<byte[]> fuzzer)
      throws IOException, URISyntaxException {
    Path folder =
        Path.of(Objects.requireNonNull(target.getResource(target.getSimpleName())).toURI());
    List<Path> seeds;
    try (Stream<Path> files = Files.list(folder)) {
      seeds = files.sorted().toList();
    }
    assertThat(seeds).isNotEmpty();
    for (Path file : seeds) {
      byte[] padded = (Files.readString(file) + " ".repeat(OPTION_SETS)).getBytes(UTF_8);
      for (int length = 0; length <= padded.length; length++) {
        byte[] input = Arrays.copyOf(padded, length);
        assertThatCode(() -> fuzzer.accept(input))
            .as("%d bytes of %s", length, file.getFileName())
            .doesNotThrowAnyException();
      }
    }
  }

  @Test
  void scripts() throws Exception {
    run(ScriptTarget.class, ScriptTarget::fuzzerTestOneInput);
  }

  @Test
  void typeScript() throws Exception {
    run(TypeScriptTarget.class, TypeScriptTarget::fuzzerTestOneInput);
  }

  @Test
  void styles() throws Exception {
    run(StyleTarget.class, StyleTarget::fuzzerTestOneInput);
  }

  @Test
  void json() throws Exception {
    run(JsonTarget.class, JsonTarget::fuzzerTestOneInput);
  }

  @Test
  void sourceMaps() throws Exception {
    run(SourceMapTarget.class, SourceMapTarget::fuzzerTestOneInput);
  }

  @Test
  void messages() throws Exception {
    run(MessageTarget.class, MessageTarget::fuzzerTestOneInput);
  }

  @Test
  void cacheEntries() throws Exception {
    run(CacheTarget.class, CacheTarget::fuzzerTestOneInput);
  }
}
