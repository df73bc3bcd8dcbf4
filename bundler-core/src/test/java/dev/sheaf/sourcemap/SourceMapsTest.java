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
}
