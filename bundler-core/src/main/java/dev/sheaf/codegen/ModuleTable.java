package dev.sheaf.codegen;

import dev.sheaf.naming.Hasher;
import dev.sheaf.sourcemap.MappedText;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The factories of one file, with what they ask for between them. */
final class ModuleTable {
  private static final MappedText USE_STRICT = MappedText.of("\"use strict\";");
  private static final MappedText USE_STRICT_LINE = MappedText.of("\"use strict\";\n");
  private static final MappedText NEXT = MappedText.of("},");
  private static final MappedText NEXT_LINE = MappedText.of("\n},\n");

  final List<Factory> factories;
  final Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);
  final Set<String> imports = new LinkedHashSet<>();
  final Set<String> licenses = new LinkedHashSet<>();
  final boolean isAllStrict;
  final long hash;

  ModuleTable(List<Factory> factories) {
    this.factories = factories;
    Hasher hasher = Hasher.quick();
    boolean strict = true;
    for (Factory factory : factories) {
      hasher.add(factory.hash);
      needs.addAll(factory.code.needs());
      strict &= factory.code.strict();
      if (!factory.code.chunkImports().isEmpty() || !factory.code.licenses().isEmpty()) {
        imports.addAll(factory.code.chunkImports());
        licenses.addAll(factory.code.licenses());
      }
    }
    this.isAllStrict = strict;
    this.hash = Hasher.fingerprint(hasher.finish());
  }

  /**
   * What stands between the braces of the object literal.
   *
   * @param inStrictCode whether the table itself stands in strict code
   */
  List<MappedText> parts(Form form, boolean inStrictCode) {
    List<MappedText> parts = new ArrayList<>(factories.size() * 4);
    for (Factory factory : factories) {
      parts.add(factory.header);
      if (factory.code.strict() && !inStrictCode) {
        parts.add(form.isMinified() ? USE_STRICT : USE_STRICT_LINE);
      }
      parts.add(factory.body);
      parts.add(form.isMinified() ? NEXT : NEXT_LINE);
    }
    if (!parts.isEmpty()) {
      parts.set(parts.size() - 1, MappedText.of(form.newline() + "}" + form.newline()));
    }
    return parts;
  }
}
