package dev.sheaf.loaders.glob;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class AnchoredGlobTest {
  private static final List<String> FILES =
      List.of("a.js", "b.css", ".rc", "d/a.js", "d/.e/a.js", "d/f/a.min.js", "(x).js");

  private static void finds(String pattern, String... expected) {
    AnchoredGlob glob = AnchoredGlob.of("/my [app]", pattern, false);
    assertThat(FILES.stream().filter(file -> glob.matches("/my [app]/" + file)))
        .containsExactly(expected);
  }

  @Test
  void matchesAsNpmPackagesDo() {
    finds("*", "a.js", "b.css", "(x).js");
    finds("**/a.js", "a.js", "d/a.js");
    finds("d/**", "d/a.js", "d/f/a.min.js");
    finds("./?.{js,css}", "a.js", "b.css");
    finds("[!a].*", "b.css");
    finds("d/**/!(*.min).js", "d/a.js");
    finds("*.@(css|txt)", "b.css");
    finds("(x).js", "(x).js");
    finds(".*", ".rc");
    finds("/my [app]/d/*.js", "d/a.js");
    finds("{a");
  }
}
