package dev.sheaf.scan;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.StoredValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a {@link ScannedModule}, but for its code and diagnostics. Each reader stands
 * under its writer, and calls a full constructor, so that a new field cannot be forgotten.
 */
public final class StoredScan {
  private static final DependencyKind[] DEPENDENCY_KINDS = DependencyKind.values();
  private static final AsyncBlock.Kind[] BLOCK_KINDS = AsyncBlock.Kind.values();
  private static final ModuleSummary.Kind[] SUMMARY_KINDS = ModuleSummary.Kind.values();
  private static final ExportsType[] EXPORTS_TYPES = ExportsType.values();
  private static final Export.Trait[] TRAITS = Export.Trait.values();
  private static final Use.Via[] VIAS = Use.Via.values();
  private static final Use.Action[] ACTIONS = Use.Action.values();
  private static final Parts.Link[] LINKS = Parts.Link.values();
  private static final Diagnostic.Severity[] SEVERITIES = Diagnostic.Severity.values();

  private StoredScan() {}

  public static void write(Encoder out, ScannedModule module) {
    out.number(module.dependencies().size());
    for (Dependency dependency : module.dependencies()) {
      writeDependency(out, dependency);
    }
    out.number(module.blocks().size());
    for (AsyncBlock block : module.blocks()) {
      writeBlock(out, block);
    }
    out.number(module.sites().size());
    for (UseSite site : module.sites()) {
      out.number(site.use()).number(site.start()).number(site.end()).flag(site.reexport());
    }
    writeSummary(out, module.summary());
    out.choice(module.presence().imports()).choice(module.presence().reexports());
  }

  public static ScannedModule read(Decoder in, List<Diagnostic> diagnostics, ScriptCode code) {
    List<Dependency> dependencies = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      dependencies.add(readDependency(in));
    }
    List<AsyncBlock> blocks = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      blocks.add(readBlock(in));
    }
    List<UseSite> sites = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      sites.add(new UseSite(in.number(), in.number(), in.number(), in.flag()));
    }
    ModuleSummary summary = readSummary(in);
    ScannedModule.Presence presence =
        new ScannedModule.Presence(in.optionalChoice(SEVERITIES), in.optionalChoice(SEVERITIES));
    return new ScannedModule(dependencies, blocks, summary, sites, presence, diagnostics, code);
  }

  private static void writeDependency(Encoder out, Dependency dependency) {
    out.choice(dependency.kind()).text(dependency.request()).text(dependency.category());
    out.number(dependency.start()).number(dependency.end()).number(dependency.block());
    out.flag(dependency.optional()).flag(dependency.weak());
    writeTable(out, dependency.attributes());
    out.flag(dependency.context() != null);
    if (dependency.context() != null) {
      writeContext(out, dependency.context());
    }
    out.optionalTexts(dependency.names()).flag(dependency.forwarding() != null);
    if (dependency.forwarding() != null) {
      writeTable(out, dependency.forwarding().names());
      out.flag(dependency.forwarding().star());
    }
  }

  private static Dependency readDependency(Decoder in) {
    return new Dependency(
        in.choice(DEPENDENCY_KINDS),
        in.text(),
        in.text(),
        in.number(),
        in.number(),
        in.number(),
        in.flag(),
        in.flag(),
        readTable(in),
        in.flag() ? readContext(in) : null,
        in.optionalTexts(),
        in.flag() ? new Dependency.Forwarding(readTable(in), in.flag()) : null);
  }

  private static void writeTable(Encoder out, Map<String, String> table) {
    out.number(table.size());
    for (Map.Entry<String, String> entry : table.entrySet()) {
      out.text(entry.getKey()).text(entry.getValue());
    }
  }

  private static Map<String, String> readTable(Decoder in) {
    int count = in.number();
    if (count == 0) {
      return Map.of();
    }
    Map<String, String> table = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      table.put(in.text(), in.text());
    }
    return table;
  }

  private static void writeContext(Encoder out, ContextRequest context) {
    out.flag(context.recursive());
    StoredValues.write(out, context.pattern());
    StoredValues.write(out, context.include());
    StoredValues.write(out, context.exclude());
    writeHints(out.choice(context.mode()).choice(context.result()), context.chunk());
    out.optionalTexts(context.exports()).optionalText(context.critical());
  }

  private static ContextRequest readContext(Decoder in) {
    return new ContextRequest(
        in.flag(),
        (Value.Regex) StoredValues.read(in),
        (Value.Regex) StoredValues.read(in),
        (Value.Regex) StoredValues.read(in),
        in.choice(ContextRequest.Mode.values()),
        in.choice(ContextRequest.Result.values()),
        readHints(in),
        in.optionalTexts(),
        in.optionalText());
  }

  private static void writeHints(Encoder out, ChunkHints hints) {
    out.optionalText(hints.name());
    writeOrder(out, hints.prefetchOrder());
    writeOrder(out, hints.preloadOrder());
    out.optionalText(hints.fetchPriority());
  }

  private static ChunkHints readHints(Decoder in) {
    return new ChunkHints(in.optionalText(), readOrder(in), readOrder(in), in.optionalText());
  }

  private static void writeOrder(Encoder out, @Nullable Integer order) {
    out.flag(order != null);
    if (order != null) {
      out.number(order);
    }
  }

  private static @Nullable Integer readOrder(Decoder in) {
    return in.flag() ? Integer.valueOf(in.number()) : null;
  }

  private static void writeBlock(Encoder out, AsyncBlock block) {
    writeHints(out.choice(block.kind()).number(block.parent()), block.hints());
    out.text(block.request()).number(block.start()).number(block.end());
    StoredValues.writeEntries(out, block.entryOptions());
  }

  private static AsyncBlock readBlock(Decoder in) {
    return new AsyncBlock(
        in.choice(BLOCK_KINDS),
        in.number(),
        readHints(in),
        in.text(),
        in.number(),
        in.number(),
        StoredValues.readEntries(in));
  }

  private static void writeSummary(Encoder out, ModuleSummary summary) {
    out.number(summary.exports().size());
    for (Export export : summary.exports()) {
      out.text(export.name()).number(export.part()).number(export.use());
      StoredValues.write(out, export.constant());
      StoredValues.writeEntries(out, export.members());
      out.choices(export.traits());
    }
    out.number(summary.stars().size());
    for (int star : summary.stars()) {
      out.number(star);
    }
    out.number(summary.uses().size());
    for (Use use : summary.uses()) {
      writeUse(out, use);
    }
    out.choice(summary.kind()).choice(summary.exportsType()).flag(summary.open());
    writeParts(out, summary.parts());
    out.flag(summary.async()).flag(summary.sideEffects()).flag(summary.strictImports());
    StoredValues.write(out, summary.data());
    out.optionalText(summary.hoistBailout());
  }

  private static ModuleSummary readSummary(Decoder in) {
    List<Export> exports = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      exports.add(
          new Export(
              in.text(),
              in.number(),
              in.number(),
              StoredValues.read(in),
              StoredValues.readEntries(in),
              in.choices(TRAITS)));
    }
    List<Integer> stars = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      stars.add(in.number());
    }
    List<Use> uses = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      uses.add(readUse(in));
    }
    return new ModuleSummary(
        in.choice(SUMMARY_KINDS),
        in.choice(EXPORTS_TYPES),
        in.flag(),
        exports,
        stars,
        uses,
        readParts(in),
        in.flag(),
        in.flag(),
        in.flag(),
        StoredValues.read(in),
        in.optionalText());
  }

  private static void writeUse(Encoder out, Use use) {
    List<List<String>> picks = use.picks();
    out.number(picks == null ? -1 : picks.size());
    for (int i = 0; picks != null && i < picks.size(); i++) {
      out.texts(picks.get(i));
    }
    out.number(use.dependency()).choice(use.via()).texts(use.path()).choice(use.action());
  }

  private static Use readUse(Decoder in) {
    int count = in.number();
    List<List<String>> picks = count < 0 ? null : new ArrayList<>(count);
    for (int i = 0; picks != null && i < count; i++) {
      picks.add(in.texts());
    }
    return new Use(in.number(), in.choice(VIAS), in.texts(), in.choice(ACTIONS), picks);
  }

  private static void writeParts(Encoder out, Parts parts) {
    out.number(parts.size());
    for (int part = 0; part < parts.size(); part++) {
      int end = parts.firstLink(part + 1);
      out.flag(parts.hasEffects(part)).number(end - parts.firstLink(part));
      for (int link = parts.firstLink(part); link < end; link++) {
        out.choice(parts.kind(link)).number(parts.target(link));
      }
    }
  }

  private static Parts readParts(Decoder in) {
    Parts.Builder parts = new Parts.Builder();
    int count = in.number();
    for (int part = 0; part < count; part++) {
      if (in.flag()) {
        parts.markEffects(part);
      }
      for (int left = in.number(); left > 0; left--) {
        parts.link(part, in.choice(LINKS), in.number());
      }
    }
    return parts.build(count);
  }
}
