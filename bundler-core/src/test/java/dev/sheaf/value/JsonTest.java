package dev.sheaf.value;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @Test
  void writesWhatItRead() {
    String text = "{\"b\":[1,2.5,1e+21,1e-7,null,true],\"a\":{\"\":\"\\\"é\\n\\u2028\\ud800\"}}";
    assertThat(Json.stringify(Json.parse(Source.of("a.json", text)))).isEqualTo(text);
  }

  @Test
  void readsEveryEscapeAndNumber() {
    reads(" [\"\\b\\f\\/\\t\\u00E9é😀\\\\\"]\r\n", "[\"\\u0008\\u000c/\\téé😀\\\\\"]");
    reads(
        "[0,-0,-12,1E2,0.5e-1,123456789012345678901,0.1234567890123456789]",
        "[0,0,-12,100,0.05,123456789012345680000,0.12345678901234568]");
    reads(
        "[5e-324,1.7976931348623157e308,2e23,0.000001,1.5e-7,12345678.5]",
        "[5e-324,1.7976931348623157e+308,2e+23,0.000001,1.5e-7,12345678.5]");
    reads("{\"a\":1,\"b\":{},\"a\":[]}", "{\"a\":[],\"b\":{}}");
  }

  private static void reads(String text, String written) {
    assertThat(Json.stringify(Json.parse(Source.of("a.json", text)))).isEqualTo(written);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[1,]",
        "[,]",
        "{,}",
        "{\"a\"}",
        "{a:1}",
        "'a'",
        "01",
        "1.",
        ".5",
        "-",
        "+1",
        "1e",
        "tru",
        "nulll",
        "NaN",
        "\"a",
        "\"\\",
        "\"\\x\"",
        "\"\\u12\"",
        "\"\n\"",
        "[1 2]",
        "[1",
        "1 1",
        "/**/1"
      })
  void refuses(String text) {
    assertThrows(BuildFailure.class, () -> Json.parse(Source.of("a.json", text)));
  }

  @Test
  void refusesEndlessNestingAndComments() {
    assertThrows(BuildFailure.class, () -> Json.parse(Source.of("a.json", "[".repeat(100_000))));
    assertThrows(BuildFailure.class, () -> Json.parseLenient(Source.of("a.json", "1 /*")));
  }

  @Test
  void readsUtf16() {
    Source source = Source.of("a.json", "\ufeff[\"é\"]".getBytes(UTF_16LE));
    assertThat(Json.parse(source).strings()).containsExactly("é");
  }

  @Test
  void indents() {
    Value value = Json.parse(Source.of("a.json", "{\"a\":[1],\"b\":{}}"));
    assertThat(Json.stringify(value, " ")).isEqualTo("{\n \"a\": [\n  1\n ],\n \"b\": {}\n}");
  }

  @Test
  void allowsCommentsAndTrailingCommasOnlyWhenLenient() {
    Source source = Source.of("a.json", "\ufeff{ // why\n \"a\": [1,], }");
    assertThat(Json.stringify(Json.parseLenient(source))).isEqualTo("{\"a\":[1]}");
    assertThrows(BuildFailure.class, () -> Json.parse(source));
  }

  @Test
  void showsThePlaceOfAMistake() {
    Source source = Source.of("a.json", "{\n  \"a\": 1\n  \"b\": 2\n}");
    Diagnostic error =
        assertThrows(BuildFailure.class, () -> Json.parse(source)).diagnostics().get(0);
    assertThat(error.location().line()).isEqualTo(3);
    assertThat(error.location().column()).isEqualTo(3);
  }
}
