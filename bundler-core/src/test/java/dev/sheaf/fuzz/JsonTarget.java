package dev.sheaf.fuzz;

import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;

/** JSON is read strictly and leniently, and what is written of it reads back the same. */
public final class JsonTarget {
  private JsonTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Source source = Source.of("input.json", input);
    Value strict = Outcomes.resultOrRefusal(() -> Json.parse(source));
    Value lenient = Outcomes.resultOrRefusal(() -> Json.parseLenient(source));
    Outcomes.require(strict == null || strict.equals(lenient), "the two readings differ");
    if (lenient != null) {
      String written = Json.stringify(lenient);
      Value again = Outcomes.readingOwn(written, () -> Json.parse(Source.of("output", written)));
      Outcomes.require(Json.stringify(again).equals(written), "a value changed on its way back");
    }
  }
}
