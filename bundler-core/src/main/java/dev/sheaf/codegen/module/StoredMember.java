package dev.sheaf.codegen.module;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.js.minify.NameBasis;
import dev.sheaf.js.minify.TopLevelNames;
import dev.sheaf.js.minify.UnitOutline;
import dev.sheaf.js.printer.NameSlots;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A printed member as the persistent cache holds it: enough to take part in naming its scope, and
 * to tell whether its text still fits the names that come out.
 *
 * @param text mapped to the script's own source, not yet through a loader's map
 */
record StoredMember(
    MemberFacts facts, UnitOutline outline, NameBasis basis, NameSlots slots, MappedText text) {

  /** The text under a scope's names, or null if it has to be printed again. */
  @Nullable MappedText textUnder(TopLevelNames top, int unit) {
    if (!basis.holds(outline, top, unit)) {
      return null;
    }
    byte[] bytes = slots.rename(text.bytes(), basis.names(), top.namesOf(unit));
    return bytes == null
        ? null
        : new MappedText(bytes, text.map(), text.endLine(), text.endColumn());
  }

  Encoder encode(List<Source> sources) {
    Encoder out = new Encoder();
    outline.write(out);
    facts.write(out);
    basis.write(out);
    slots.write(out);
    StoredText.write(out, text, sources);
    return out;
  }

  static StoredMember read(Decoder in, List<Source> sources) {
    UnitOutline outline = UnitOutline.read(in);
    return new StoredMember(
        MemberFacts.read(in),
        outline,
        NameBasis.read(in),
        NameSlots.read(in, outline.symbols()),
        StoredText.read(in, sources));
  }
}
