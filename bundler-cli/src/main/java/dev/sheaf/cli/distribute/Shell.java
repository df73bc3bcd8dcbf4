package dev.sheaf.cli.distribute;

import java.util.List;
import java.util.stream.Collectors;

/** The one place where text goes into a POSIX shell's command line. */
final class Shell {
  private Shell() {}

  static String quote(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  static String join(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}
