package dev.sheaf.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackCacheTest {
  private static final long MAX_BYTES = 100_000;
  private static final String LONG_TEXT = "x".repeat(5000);

  @TempDir Path folder;

  private PackCache open(int family) {
    return new PackCache(new DiskCache(folder, false, MAX_BYTES), key(family), Long.MAX_VALUE / 2);
  }

  private static Key key(int number) {
    return new KeyMixer().add(number).toKey();
  }

  private static @Nullable String text(PackCache cache, int key) {
    Decoder entry = cache.get(key(key));
    return entry == null ? null : entry.text();
  }

  private void build(int family, int key, String text, int... used) {
    PackCache cache = open(family);
    for (int old : used) {
      cache.keep(key(old));
    }
    cache.put(key(key), new Encoder().text(text));
    assertThat(cache.close(true)).isEmpty();
  }

  private File[] packs() {
    return Objects.requireNonNull(folder.toFile().listFiles());
  }

  @Test
  void manyBuildsLeaveFewPacksWithTheLatestOfEachEntry() {
    build(0, 0, LONG_TEXT);
    for (int i = 1; i <= 30; i++) {
      build(0, i % 10 + 1, "build " + i, 0);
    }
    assertThat(packs().length).isLessThan(10);
    assertThat(text(open(0), 0)).isEqualTo(LONG_TEXT);
    assertThat(text(open(0), 1)).isEqualTo("build 30");
    assertThat(text(open(0), 2)).isEqualTo("build 21");
    assertThat(text(open(1), 0)).isNull();
  }

  @Test
  void whatIsNoLongerUsedGoesOnceItIsMostOfTheCache() {
    build(0, 0, LONG_TEXT);
    for (int i = 1; i <= 12; i++) {
      build(0, i, LONG_TEXT, 0);
    }
    assertThat(text(open(0), 0)).isEqualTo(LONG_TEXT);
    assertThat(text(open(0), 1)).isNull();
  }

  @Test
  void theFolderStaysWithinItsBound() {
    for (int family = 0; family < 40; family++) {
      build(family, 0, LONG_TEXT);
    }
    assertThat(DiskCache.measure(folder).bytes()).isBetween(MAX_BYTES / 2, MAX_BYTES);
  }

  @Test
  void noDamageGivesAWrongEntry() throws IOException {
    build(0, 0, "some text");
    Path pack = packs()[0].toPath();
    byte[] whole = Files.readAllBytes(pack);
    // The first byte is padding.
    for (int at = 1; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 0x40;
      for (byte[] damaged : new byte[][] {flipped, Arrays.copyOf(whole, at)}) {
        Files.write(pack, damaged);
        assertThat(text(open(0), 0)).as("damage at %d", at).isNull();
      }
    }
    build(0, 0, "some text");
    assertThat(text(open(0), 0)).isEqualTo("some text");
  }
}
