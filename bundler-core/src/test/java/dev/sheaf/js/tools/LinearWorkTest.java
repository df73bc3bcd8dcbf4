package dev.sheaf.js.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.Mappings;
import dev.sheaf.sourcemap.Segment;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Nothing here is timed. Each input takes a moment if the work grows with its length, and many
 * minutes if it grows with the square of that.
 */
class LinearWorkTest {
  private static final int MANY = 300_000;

  private static String each(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining());
  }

  private static MappedText minified(String code, boolean mapped) {
    return FileMinifier.minify(Source.of("a.js", code), MinifyOptions.defaults(), mapped).code();
  }

  private static String minified(String code) {
    return minified(code, false).text();
  }

  private static int count(String text, char character) {
    return (int) text.chars().filter(c -> c == character).count();
  }

  @Test
  void joiningStrings() {
    String text = "a".repeat(40);
    assertThat(count(minified("g(x" + ("+'" + text + "'").repeat(MANY) + ")"), 'a'))
        .isEqualTo(MANY * text.length());
    assertThat(count(minified("g(`${x}`" + "+`a${x}`".repeat(MANY) + ")"), 'a')).isEqualTo(MANY);
  }

  @Test
  void droppingTheOperatorsOfAnUnusedChain() {
    assertThat(minified("g()" + "===g()".repeat(MANY)))
        .isEqualTo("g()" + ",g()".repeat(MANY) + ";");
  }

  @Test
  void mergingEqualBranches() {
    assertThat(count(minified("if (x) g(); else ".repeat(MANY / 2) + ";"), 'x'))
        .isEqualTo(MANY / 2);
  }

  @Test
  void droppingEmptyCases() {
    assertThat(minified("switch (g()) {" + "case 1:".repeat(MANY) + "}")).isEqualTo("g();");
  }

  @Test
  void inliningAChainOfFunctions() {
    int length = MANY / 10;
    String chain = each(length, i -> "function f" + i + "(a) { return f" + (i + 1) + "(a) }");
    assertThat(minified("export default f0;" + chain)).contains("f" + length + "(");
  }

  @Test
  void inliningDoesNotMultiplyCalls() {
    String chain =
        each(40, i -> "function f%d(a, b, c, d) { return f%d() + f%<d() }".formatted(i, i + 1));
    assertThat(minified("export default f0;" + chain).length()).isLessThan(chain.length());
  }

  @Test
  void readingAHugeNumber() {
    assertThat(minified("g(0x" + "f".repeat(MANY * 20) + ")")).isEqualTo("g(1/0);");
    assertThat(minified("g(0x" + "0".repeat(MANY * 20) + "1)")).isEqualTo("g(1);");
  }

  @Test
  void mappingJumpsWithinOneLongLine() {
    int length = MANY / 5;
    String declarations = each(length, i -> "const v" + i + " = ['é😀" + " ".repeat(80) + "'];");
    String code = "export {};" + declarations + each(length, i -> "g(g(), v" + i + ");");
    MappedText output = minified(code, true);
    Mappings mappings = Mappings.decode(Objects.requireNonNull(output.map()));
    Segment last = Objects.requireNonNull(mappings.find(0, output.text().lastIndexOf('[')));
    assertThat(last.sourceColumn()).isEqualTo(code.lastIndexOf('['));
  }

  @Test
  void comparisonsThatCouldBeTypeArguments() {
    Source source = Source.of("a.ts", ("g(" + "a < b, ".repeat(2000) + ");").repeat(200));
    assertThat(Transform.run(source, TransformOptions.forFile("a.ts")).body()).hasSize(200);
  }

  @Test
  void followingAChainOfAliases() {
    String chain = each(MANY / 2, i -> "const v" + (i + 1) + " = v" + i + "; g(v" + (i + 1) + ");");
    assertThat(count(minified("export {}; const v0 = h();" + chain), '=')).isEqualTo(1);
  }

  @Test
  void movingValuesIntoALongRunOfStatements() {
    String run = each(MANY / 2, i -> "const v" + i + " = g(); this.m = v" + i + ";");
    assertThat(minified("function f() {" + run + "}")).doesNotContain("let");
  }

  @Test
  void hoistingFunctionsOutOfABlock() {
    Source source =
        Source.of("a.js", "with (a) {" + each(MANY / 2, i -> "function f" + i + "() {}") + "}");
    assertThat(Transform.run(source, TransformOptions.DEFAULT).symbols().size())
        .isGreaterThan(MANY / 2);
  }
}
