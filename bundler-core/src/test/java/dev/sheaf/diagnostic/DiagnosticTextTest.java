package dev.sheaf.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.source.Source;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiagnosticTextTest {
  private static final Path ROOT = Path.of("project").toAbsolutePath();

  @Test
  void showsThePlaceTheLineAndTheHint() {
    Source source =
        Source.of(ROOT.resolve("app.js").toString(), "//\r\n/*é*/ import { fromat } from 'd';");
    Diagnostic error =
        Diagnostic.error("'d' has no export named 'fromat'")
            .at(source.location(20))
            .hint(Suggestions.didYouMean("fromat", List.of("parse", "format")));
    assertThat(new DiagnosticText(ROOT, false).render(error))
        .isEqualTo(
            """
            error: 'd' has no export named 'fromat'
              app.js:2:16
              2 | /*é*/ import { fromat } from 'd';
                |                ^^^^^^
              hint: Did you mean 'format'?""");
  }

  @Test
  void showsOnlyTheNeighbourhoodInAMinifiedLine() {
    Source source = Source.of("min.js", ";".repeat(50_000) + "oops" + ";".repeat(50_000));
    String text =
        new DiagnosticText(ROOT, false).render(Diagnostic.error("x").at(source.location(50_000)));
    assertThat(text).contains("min.js:1:50001", "oops", "^^^^").hasSizeLessThan(400);
  }

  @Test
  void suggestsNothingFarOff() {
    assertThat(Suggestions.closest("entry", List.of("output", "module"))).isNull();
  }
}
