package dev.sheaf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import org.junit.jupiter.api.Test;

/** Scripts that go wrong only where several passes meet, under each lowering. */
class FindingsTest {
  private static void survives(String code) {
    for (Lowering lowering : ScriptTarget.LOWERINGS) {
      TransformOptions options = TransformOptions.DEFAULT.withLowering(lowering);
      assertThatCode(() -> ScriptTarget.compile(code.getBytes(UTF_8), options))
          .as("%s under %s", code, lowering)
          .doesNotThrowAnyException();
    }
  }

  @Test
  void namesThatLoweringCouldTurnIntoKeywords() {
    survives("try { a() } catch ({ b: let, ...c }) {}");
    survives("async function a(yield) { return !yield }");
    survives("async function a() { return !yield }");
    survives("async function a() { with (b) { let yield; c(yield) } }");
  }

  @Test
  void usingInAFunctionThatIsSuspended() {
    survives("function* a() { { using b = c; while (d) yield } }");
  }
}
