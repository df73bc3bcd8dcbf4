package dev.sheaf.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheTest {
  private static final byte[] BYTES = {1, 2, 3};

  @TempDir Path folder;

  @Test
  void anotherProcessFindsAnEntry() {
    new DiskCache(folder, false).put("a", BYTES);
    assertThat(new DiskCache(folder, true).get("a")).isEqualTo(BYTES);
    assertThat(new DiskCache(folder, true).get("b")).isNull();
  }

  @Test
  void aDamagedOrMisplacedEntryIsAMiss() throws IOException {
    new DiskCache(folder, false).put("a", BYTES);
    Files.copy(folder.resolve("a.sheaf"), folder.resolve("b.sheaf"));
    Files.write(folder.resolve("a.sheaf"), BYTES);
    DiskCache cache = new DiskCache(folder, false);
    assertThat(cache.get("a")).isNull();
    assertThat(cache.get("b")).isNull();
  }

  @Test
  void pruningAndClearingLeaveOtherFilesAlone() throws IOException {
    Path foreign = Files.writeString(folder.resolve("notes.txt"), "mine");
    DiskCache cache = new DiskCache(folder, false);
    cache.put("old", BYTES);
    cache.put("new", BYTES);
    Files.setLastModifiedTime(folder.resolve("old.sheaf"), FileTime.fromMillis(0));
    Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));
    cache.prune(1000);
    assertThat(cache.get("old")).isNull();
    assertThat(DiskCache.measure(folder).entries()).isEqualTo(1);
    DiskCache.clear(folder);
    assertThat(folder.toFile().list()).containsExactly("notes.txt");
  }
}
