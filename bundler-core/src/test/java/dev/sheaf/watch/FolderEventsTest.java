package dev.sheaf.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.fs.FilePaths;
import dev.sheaf.watch.FolderEvents.Cover;
import dev.sheaf.watch.FolderEvents.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderEventsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNewFileInACoveredFolderIsReported(boolean wholeTrees, @TempDir Path folder)
      throws IOException, InterruptedException {
    String root = FilePaths.of(folder.toRealPath());
    BlockingQueue<Event> seen = new LinkedBlockingQueue<>();
    try (FolderEvents events =
        wholeTrees ? new TreeEvents(List.of(root), seen::add) : new JdkEvents(seen::add)) {
      assertThat(events.cover(root)).isEqualTo(Cover.NEWLY);
      assertThat(events.cover(root)).isEqualTo(Cover.ALREADY);
      assertThat(events.cover(root + "-missing")).isEqualTo(Cover.NOT);
      Files.createFile(folder.resolve("a.js"));
      assertThat(seen.poll(1, TimeUnit.MINUTES)).isEqualTo(new Event(root + "/a.js", true));
    }
  }
}
