package dev.sheaf.fs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilePathsTest {
  @ParameterizedTest
  @CsvSource({
    "/a/b, ./c, /a/b/c",
    "/a/b, ../c/, /a/c",
    "/a/b, ../../../c, /c",
    "/a/b, /x//y/./z/.., /x/y",
    "/, a, /a",
    "/a, ..., /a/...",
    "C:/a, ../../b, C:/b"
  })
  void resolves(String folder, String path, String expected) {
    assertThat(FilePaths.resolve(folder, path)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "/a, /a/b/c, ./b/c",
    "/a/b, /a, ..",
    "/a/b, /a/bc, ../bc",
    "/, /a, ./a",
    "/a, /a/.hidden, ./.hidden",
    "C:/a, D:/b, D:/b"
  })
  void findsTheWayToAPath(String folder, String path, String expected) {
    assertThat(FilePaths.relativeRequest(folder, path)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "**/*.css a.css true",
        "**/*.css x/y/a.css true",
        "src/*.js src/x/a.js false",
        "src/**/a.{js,ts} src/a.ts true",
        "a?.[jt]s ab.ts true",
        "[!a].js a.js false",
        "a+(b).js a+(b).js true",
        "{a,b {a,b true"
      })
  void matchesGlobs(String glob, String path, boolean expected) {
    assertThat(Glob.of(glob).matches(path)).isEqualTo(expected);
  }
}
