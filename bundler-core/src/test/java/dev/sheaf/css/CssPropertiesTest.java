package dev.sheaf.css;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Content;
import dev.sheaf.css.compile.DefaultStyles;
import dev.sheaf.css.minify.CssMinifier;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Any text is either refused with a place, or handled. */
class CssPropertiesTest {
  private static final List<String> PIECES =
      List.of(
          " ",
          "\n",
          ":",
          ";",
          ",",
          ".",
          "#",
          "a",
          "b",
          "-",
          "--x",
          "+",
          "/",
          "*",
          "\\",
          "é",
          "&",
          "0px",
          "1.50",
          "1ms",
          "#fff",
          "'s'",
          "'",
          "/**/",
          "()",
          "[a='b']",
          "url(u)",
          "rgb(1,2,3)",
          "!important",
          "{}",
          "{top:0}",
          ":global",
          ":local(.c)",
          ":export",
          "@value ",
          "@import ",
          "@media ",
          "@keyframes ",
          "@layer ",
          " from ",
          "composes:",
          "animation:",
          "margin:",
          "color:");

  @Provide
  Arbitrary<String> stylesheets() {
    Arbitrary<String> soup =
        Arbitraries.of(PIECES).list().ofMaxSize(7).map(pieces -> String.join("", pieces));
    return soup.flatMap(
        head -> soup.flatMap(body -> soup.map(tail -> head + "{" + body + "}" + tail + "{}")));
  }

  @Property(tries = 2000, seed = "1")
  void editsNeverOverlap(@ForAll("stylesheets") String css) {
    try {
      int end = 0;
      for (Stylesheet.Edit edit :
          DefaultStyles.compile(null, Source.of("a", css), "css/module", "a", true).edits()) {
        assertThat(edit.start()).isBetween(end, edit.end());
        end = edit.end();
      }
    } catch (BuildFailure refused) {
      assertThat(refused.diagnostics().get(0).location()).isNotNull();
    }
  }

  @Property(tries = 2000, seed = "2")
  void whatTheMinifierWritesParsesAgainAndIsNoLonger(@ForAll("stylesheets") String css) {
    Content once;
    try {
      once = CssMinifier.minify("a", Content.of(css), true);
    } catch (BuildFailure refused) {
      assertThat(refused.diagnostics().get(0).location()).isNotNull();
      return;
    }
    assertThat(CssMinifier.minify("a", once, true).size()).isLessThanOrEqualTo(once.size());
  }
}
