package dev.sheaf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.Mappings;
import dev.sheaf.sourcemap.Segment;
import dev.sheaf.sourcemap.SourceMaps;
import dev.sheaf.value.Json;
import java.util.List;

/** A map from elsewhere is read, composed and joined, and never disturbs its neighbour's. */
public final class SourceMapTarget {
  private static final byte[] CODE = "one(two);\nthree();\n".getBytes(UTF_8);
  private static final MappedText NEIGHBOUR =
      MappedText.withSourceMap(
          CODE, new SourceMap(List.of("next.js"), List.of(), List.of(), "AAGE"));

  private SourceMapTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Value json = Outcomes.resultOrRefusal(() -> Json.parse(Source.of("input.map", input)));
    SourceMap map = json == null ? null : SourceMaps.fromValue(json);
    if (map == null) {
      return;
    }
    SourceMaps.toValue(SourceMaps.compose(map, map), "output.js");
    Mappings.decode(map).linesOnly();
    NEIGHBOUR.through(map);

    MappedText foreign = MappedText.withSourceMap(CODE, map);
    SourceMap joined = MappedText.builder().append(foreign).append(NEIGHBOUR).build().sourceMap();
    Segment found = joined == null ? null : Mappings.decode(joined).find(2, 0);
    Outcomes.require(
        joined != null
            && found != null
            && joined.sources().get(found.source()).equals("next.js")
            && found.sourceLine() == 3
            && found.sourceColumn() == 2,
        "the mappings of the next module have moved");
  }
}
