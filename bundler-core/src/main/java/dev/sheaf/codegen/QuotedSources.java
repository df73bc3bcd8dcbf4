package dev.sheaf.codegen;

import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Sources as they stand between quotes in a map, which is most of it. Each is kept for as long as
 * its source, so that a rebuild quotes only what was edited. Any thread may ask.
 */
public final class QuotedSources {
  private final Map<Source, MappedText> known = Collections.synchronizedMap(new WeakHashMap<>());

  MappedText of(Source source) {
    MappedText quoted = known.get(source);
    if (quoted == null) {
      quoted = MappedText.of(JsonBytes.escape(source.bytes()));
      known.put(source, quoted);
    }
    return quoted;
  }
}
