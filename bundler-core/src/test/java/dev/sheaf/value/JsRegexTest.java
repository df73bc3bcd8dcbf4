package dev.sheaf.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class JsRegexTest {
  @Test
  void matchesFileEndings() {
    matches("\\.tsx?$", "", "/a/b.ts", "/a/b.tsxx");
    matches("\\.(jsx?|mjs)$", "", "b.mjs", "b.cjs");
    matches("\\.(?:png|jpe?g)$", "i", "b.JPEG", "b.jpeeg");
    matches("\\.js$|\\.ts$", "", "b.js", "b.css");
    matches("a|\\.ts$", "", "a.css", "b.css");
    matches(".js$", "", "b-js", "js");
  }

  @Test
  void readsWhatJavaWouldReadDifferently() {
    matches("a[^]b", "", "a\nb", "ab");
    matches("[[]x", "", "[x", "x");
    matches("[a&&b]", "", "&", "c");
    matches("{x}", "", "{x}", "x");
    matches("a{2}", "", "aa", "a{2}");
    matches("^a$", "", "a", "a\n");
    matches("\\e\\/", "", "e/", "\u001b/");
    matches("(?<a_b>x)\\k<a_b>", "", "xx", "xy");
    matches("\\u{1F600}\\p{L}", "u", "😀é", "😀1");
    matches("\\s", "", "\u00a0", "a");
  }

  @Test
  void quotesABrokenExpression() {
    assertThatThrownBy(() -> JsRegex.of("(a", "g")).hasMessageContaining("/(a/g");
  }

  private static void matches(String source, String flags, String yes, String no) {
    JsRegex regex = JsRegex.of(source, flags);
    assertThat(regex.test(yes)).as("%s on %s", regex, yes).isTrue();
    assertThat(regex.test(no)).as("%s on %s", regex, no).isFalse();
  }
}
