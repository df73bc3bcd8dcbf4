package dev.sheaf.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void writesWhatItRead() {
    String text = "{\"b\":[1,2.5,1e+21,1e-7,null,true],\"a\":{\"\":\"\\\"é\\n\\u2028\\ud800\"}}";
    assertThat(Json.stringify(Json.parse(Source.of("a.json", text)))).isEqualTo(text);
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
