package dev.sheaf.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Reads;
import dev.sheaf.watch.FolderEvents.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ChangeDetectorTest {
  private final FileCache files = new FileCache();
  private final WatchedFiles view = new WatchedFiles(files, path -> false, null);
  private Path root;

  @BeforeEach
  void useFolder(@TempDir Path folder) throws IOException {
    root = folder.toRealPath();
  }

  @Test
  void afterAnOverflowAFolderThatWasSwappedMeanwhileIsWatchedAgain() throws Exception {
    read(write("src/a.js", "one"));
    AtomicBoolean losesEvents = new AtomicBoolean(true);
    AtomicReference<Consumer<Event>> queue = new AtomicReference<>();
    Function<Consumer<Event>, FolderEvents> source =
        sink -> {
          queue.set(sink);
          return new JdkEvents(losesEvents.getAndSet(false) ? lost -> {} : sink);
        };
    try (ChangeDetector detector = covering(source)) {
      Files.move(root.resolve("src"), root.resolve("old"));
      write("src/a.js", "second");
      queue.get().accept(Event.OVERFLOW);
      assertThat(nextChanges(detector)).contains(path("src/a.js"));
      write("src/a.js", "the third");
      assertThat(nextChanges(detector)).containsExactly(path("src/a.js"));
    }
  }

  @Test
  void aFolderWhoseParentHasNoWatchIsSeenToBeSwapped() throws Exception {
    read(write("src/deep/a.js", "one"));
    try (ChangeDetector detector = covering(sink -> new AllBut(path(""), new JdkEvents(sink)))) {
      Files.move(root.resolve("src"), root.resolve("old"));
      write("src/deep/a.js", "second");
      assertThat(nextChanges(detector)).contains(path("src/deep/a.js"));
    }
  }

  @Test
  void aFileIsSeenToChangeThroughALink() throws Exception {
    Path target = write("elsewhere/real.js", "one");
    read(Files.createSymbolicLink(root.resolve("link.js"), target));
    try (ChangeDetector detector = covering(JdkEvents::new)) {
      write("elsewhere/real.js", "second");
      assertThat(nextChanges(detector)).containsExactly(path("link.js"));
    }
  }

  @Test
  void aFileIsSeenToBeReplacedByOneOfTheSameSizeAndTime() throws Exception {
    FileTime time = FileTime.fromMillis(1000);
    read(Files.setLastModifiedTime(write("a.js", "one"), time));
    Path other = Files.setLastModifiedTime(write("b.js", "two"), time);
    try (ChangeDetector detector = covering(JdkEvents::new)) {
      view.startBuild();
      Files.move(other, root.resolve("a.js"), StandardCopyOption.ATOMIC_MOVE);
      assertThat(nextChanges(detector)).containsExactly(path("a.js"));
    }
  }

  @Test
  void aNewDotFileMattersInACopiedFolderButAnEditorsSwapFileDoesNot() throws Exception {
    write("public/index.html", "");
    files.dependOn(new Reads(List.of(), List.of(path("public")), List.of()));
    try (ChangeDetector detector = covering(JdkEvents::new)) {
      write("public/.index.html.swp", "");
      write("public/.htaccess", "");
      assertThat(nextChanges(detector)).containsExactly(path("public/.htaccess"));
    }
  }

  @Test
  void globsCoverFoldersThatComeLaterAndFilesThatAreMovedIn() throws Exception {
    BlockingQueue<String> seen = new LinkedBlockingQueue<>();
    write("views/notes.txt", "");
    write("spare/deep/page.php", "");
    List<GlobWatcher.Target> targets =
        List.of(
            GlobWatcher.Target.of(path(""), "./views/**/*.{html,php}"),
            GlobWatcher.Target.of(path(""), "public"));
    try (GlobWatcher watcher = GlobWatcher.start(targets, 0, seen::add)) {
      write("views/notes.txt", "not wanted");
      Files.move(root.resolve("spare"), root.resolve("views/more"));
      assertThat(seen.poll(1, TimeUnit.MINUTES)).isEqualTo(path("views/more"));
      write("views/more/deep/page.php", "edited");
      assertThat(seen.poll(1, TimeUnit.MINUTES)).isEqualTo(path("views/more/deep/page.php"));
      Files.createDirectory(root.resolve("public"));
      assertThat(seen.poll(1, TimeUnit.MINUTES)).isEqualTo(path("public"));
    }
  }

  /** As when the system's limit on watches is reached at one folder. */
  private record AllBut(String refused, FolderEvents events) implements FolderEvents {
    @Override
    public Cover cover(String folder) {
      return folder.equals(refused) ? Cover.NOT : events.cover(folder);
    }

    @Override
    public boolean hasLostTrack() {
      return events.hasLostTrack();
    }

    @Override
    public void close() {
      events.close();
    }
  }

  private ChangeDetector covering(Function<Consumer<Event>, FolderEvents> source) {
    ChangeDetector detector = new ChangeDetector(List.of(view), 0, source);
    detector.cover();
    assertThat(view.changed()).isEmpty();
    return detector;
  }

  private Set<String> nextChanges(ChangeDetector detector) throws InterruptedException {
    detector.awaitChange(() -> false);
    detector.awaitQuiet(0, () -> false);
    Set<String> changed = files.refresh(view.takeChanges()).paths();
    detector.cover();
    return changed;
  }

  private String path(String name) {
    return FilePaths.of(root.resolve(name));
  }

  private void read(Path file) throws IOException {
    files.read(FilePaths.of(file));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text);
  }
}
