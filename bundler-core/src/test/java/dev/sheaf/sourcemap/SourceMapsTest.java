package dev.sheaf.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.SourceMap;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

class SourceMapsTest {
  private static SourceMap map(String source, String name, String mappings) {
    return new SourceMap(List.of(source), List.of(), List.of(name), mappings);
  }

  private static MappedText text(String text, SourceMap map) {
    return MappedText.withSourceMap(text.getBytes(UTF_8), map);
  }

  private static String origin(Mappings mappings, int line, int column) {
    Segment found = mappings.find(line, column);
    if (found == null) {
      return "nowhere";
    }
    String place =
        mappings.origins().get(found.source()).name()
            + ":"
            + found.sourceLine()
            + ":"
            + found.sourceColumn();
    return found.name() < 0 ? place : place + " " + mappings.names().get(found.name());
  }

  private static SourceMap read(String json) {
    return requireNonNull(SourceMaps.fromValue(Json.parse(Source.of("map", json))));
  }

  @Test
  void joiningMovesEachPieceToItsPlace() {
    MappedText first = text("ab\ncd", map("a.js", "x", "AAAA,CAACA;AACA"));
    MappedText second = text("ef", map("b.js", "y", "CAEEA"));
    MappedText inner = MappedText.builder().append("😀").append(first).append(";").build();
    MappedText joined = MappedText.builder().append("\n").append(inner).append(second).build();
    Mappings mappings = Mappings.decode(requireNonNull(joined.map()));

    assertThat(joined.text()).isEqualTo("\n😀ab\ncd;ef");
    assertThat(origin(mappings, 1, 1)).isEqualTo("nowhere");
    assertThat(origin(mappings, 1, 3)).isEqualTo("a.js:0:1 x");
    assertThat(origin(mappings, 2, 1)).isEqualTo("a.js:1:1");
    assertThat(origin(mappings, 2, 2)).isEqualTo("nowhere");
    assertThat(origin(mappings, 2, 4)).isEqualTo("b.js:2:2 y");
  }

  @Test
  void composingLeadsBackToTheFirstSource() {
    Mappings composed =
        Mappings.decode(
            SourceMaps.compose(
                map("mid.js", "late", "AACEA,EACF"), map("first.ts", "early", ";EAGIA")));
    assertThat(origin(composed, 0, 0)).isEqualTo("first.ts:3:4 early");
    assertThat(origin(composed, 0, 2)).isEqualTo("nowhere");
  }

  @Test
  void readsRootsAndSections() {
    SourceMap map =
        read(
            """
        {"sections": [{"offset": {"line": 1, "column": 2},
          "map": {"sourceRoot": "src", "sources": ["a.js"], "mappings": "AAAA"}}]}""");
    assertThat(origin(Mappings.decode(map), 1, 2)).isEqualTo("src/a.js:0:0");
    assertThat(read(Json.stringify(SourceMaps.toValue(map, "out.js")))).isEqualTo(map);
  }

  @Test
  void segmentsThatMakeNoSenseAreUnmapped() {
    Mappings mappings = Mappings.decode(map("a.js", "x", "AEAA,!?,g"));
    assertThat(origin(mappings, 0, 0)).isEqualTo("nowhere");
  }

  private static String originIn(String mappings, int column) {
    return origin(Mappings.decode(map("a.js", "x", mappings)), 0, column);
  }

  @Test
  void aSegmentHasOneOrFourOrFiveNumbersOfThirtyTwoBits() {
    assertThat(originIn("AAC", 0)).isEqualTo("nowhere");
    assertThat(originIn("AAC,CAAA", 1)).isEqualTo("a.js:0:0");
    assertThat(originIn("AAAAAAAAA", 0)).isEqualTo("nowhere");
    assertThat(originIn("AAAg", 0)).isEqualTo("nowhere");
    assertThat(originIn("AAAggggggE", 0)).isEqualTo("nowhere"); // 2 to the 32nd
    assertThat(originIn("AAAigggggggggA", 0)).isEqualTo("a.js:0:1"); // zeros may pad a number
    assertThat(text("a", map("a.js", "x", "AAA+/////D")).sourceMap()).isNotNull();
  }

  private static String section(long line, int column, String source, String mappings) {
    return """
        {"offset": {"line": %d, "column": %d}, "map": {"sources": ["%s"], "mappings": "%s"}}"""
        .formatted(line, column, source, mappings);
  }

  private static Mappings sections(String... sections) {
    return Mappings.decode(read("{\"sections\": [" + String.join(",", sections) + "]}"));
  }

  @Test
  void aSectionCoversOnlyItsOwnPlace() {
    Mappings neighbours = sections(section(0, 0, "a", "AAAA"), section(0, 5, "b", "EAAA"));
    assertThat(origin(neighbours, 0, 5)).isEqualTo("nowhere");
    assertThat(origin(neighbours, 0, 7)).isEqualTo("b:0:0");
    Mappings reversed = sections(section(2, 0, "a", "AAAA"), section(0, 0, "b", "AAAA"));
    assertThat(origin(reversed, 0, 0)).isEqualTo("b:0:0");
    assertThat(sections(section(Integer.MAX_VALUE, 0, "a", "AAAA")).segments()).isEmpty();
    assertThat(sections(section(-1, -1, "a", "AAAA")).segments()).isEmpty();
  }

  @Test
  void aNullSourceGetsNoRoot() {
    SourceMap map = read("{\"sourceRoot\": \"r\", \"sources\": [null, \"a\"], \"mappings\": \"\"}");
    assertThat(map.sources()).containsExactly("", "r/a");
  }

  @Test
  void mappingsPastTheEndOfTheirTextAreCutOff() {
    MappedText first = text("ab", map("a.js", "x", "AAAA,GAAG;AACA"));
    MappedText joined =
        MappedText.builder().append(first).append(text("cd", map("b.js", "y", "AAAA"))).build();
    Mappings mappings = Mappings.decode(requireNonNull(joined.map()));
    assertThat(origin(mappings, 0, 1)).isEqualTo("a.js:0:0");
    assertThat(origin(mappings, 0, 3)).isEqualTo("b.js:0:0");
  }

  @Test
  void linesEndWhereTheyDoForAnEngine() {
    MappedText joined =
        MappedText.builder()
            .append("1\r2\r\n3\u20284\u20295\r")
            .append("\né")
            .append(text("a", map("a.js", "x", "AAAA")))
            .build();
    assertThat(origin(Mappings.decode(requireNonNull(joined.map())), 5, 1)).isEqualTo("a.js:0:0");
  }
}
