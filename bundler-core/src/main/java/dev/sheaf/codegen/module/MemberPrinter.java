package dev.sheaf.codegen.module;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.EntryStore;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.NotStorable;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.js.minify.Boundary;
import dev.sheaf.js.minify.Compressor;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.minify.Renamer;
import dev.sheaf.js.minify.TopLevelNames;
import dev.sheaf.js.minify.UnitNames;
import dev.sheaf.js.minify.UnitOutline;
import dev.sheaf.js.printer.NameSlots;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.scan.StoredCode;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints one member of a scope, and does no more than it must. The last build or the persistent
 * cache may have its text; its tree is then only made if the scope's new names do not fit that.
 */
final class MemberPrinter {
  /**
   * What is kept of a member for the next build.
   *
   * @param tree null, with no {@code names}, if the text came from {@code stored}
   */
  record Printed(
      MemberPlan plan,
      MemberFacts facts,
      @Nullable MemberTree tree,
      @Nullable StoredMember stored,
      List<String> names,
      MappedText text) {}

  final MemberFacts facts;

  private final MemberPlan plan;
  private final Form form;
  private final ModuleContent.@Nullable Script script;
  private final @Nullable EntryStore store;
  private final @Nullable Printed earlier;
  private @Nullable Key key;
  private @Nullable StoredMember stored;
  private @Nullable MemberTree tree;
  private @Nullable UnitNames named;

  /**
   * @param last the same module in the last build
   */
  MemberPrinter(
      MemberPlan plan,
      Form form,
      ModuleCode.Placement placement,
      @Nullable EntryStore store,
      @Nullable Printed last) {
    this.store = store;
    this.plan = plan;
    this.form = form;
    script = plan.module().content() instanceof ModuleContent.Script content ? content : null;
    earlier = last != null && last.plan().equals(plan) ? last : null;
    if (earlier != null) {
      tree = earlier.tree();
      stored = earlier.stored();
    } else {
      lookUp(placement);
    }
    facts = stored != null ? stored.facts() : MemberFacts.of(tree());
  }

  private void lookUp(ModuleCode.Placement placement) {
    if (store == null || !store.isOpen()) {
      return;
    }
    // The rest of the form follows from the general settings, which all entries share.
    Encoder out = new Encoder().flag(form.minify() != null).choice(placement);
    if (script != null) {
      if (!(script.scanned().code() instanceof StoredCode code)) {
        return;
      }
      out.key(code.key());
    }
    try {
      MemberKey.write(out, plan);
    } catch (NotStorable e) {
      return;
    }
    key = out.toKey();
    Decoder entry = store.get(key);
    stored = entry == null ? null : StoredMember.read(entry, sources());
  }

  /** That of its entry in the persistent cache, if it can have one. */
  @Nullable Key key() {
    return key;
  }

  boolean wasStored() {
    return stored != null;
  }

  /** The member filled in and compressed. */
  MemberTree tree() {
    if (tree != null) {
      return tree;
    }
    MemberTree made = PlaceholderFiller.fill(plan, form.arrows());
    MinifyOptions minify = form.minify();
    if (minify != null) {
      Boundary boundary =
          new Boundary(plan.sharedSymbols(), plan.settledSymbols(), plan.nearCycle());
      made = made.with(Compressor.compress(made.program(), minify, boundary));
    }
    tree = made;
    return made;
  }

  /**
   * @param shared see {@link Renamer.Unit}
   */
  UnitOutline outline(int[] shared) {
    return stored != null ? stored.outline() : named(shared).outline();
  }

  private UnitNames named(int[] shared) {
    if (named == null) {
      named = new UnitNames(new Renamer.Unit(tree().program(), shared), form.minify());
    }
    return named;
  }

  Printed print(TopLevelNames top, int index, int[] shared) {
    MappedText known = stored == null ? null : stored.textUnder(top, index);
    if (known != null) {
      return new Printed(plan, facts, null, stored, List.of(), throughLoaders(known));
    }
    UnitNames unit = named(shared);
    String[] names = unit.finish(top, index);
    if (earlier != null && earlier.tree() != null && earlier.names().equals(Arrays.asList(names))) {
      return earlier;
    }
    NameSlots slots = key == null ? null : new NameSlots(unit.outline().symbols());
    MappedText text =
        Printer.print(
            tree().program().body(),
            form.print(),
            names,
            script != null && form.maps() ? script.source() : null,
            slots);
    if (store != null && key != null && slots != null) {
      StoredMember member =
          new StoredMember(facts, unit.outline(), unit.basis(top, index), slots, text);
      store.put(key, member.encode(sources()));
    }
    return new Printed(plan, facts, tree(), null, Arrays.asList(names), throughLoaders(text));
  }

  private List<Source> sources() {
    return script == null ? List.of() : List.of(script.source());
  }

  private MappedText throughLoaders(MappedText text) {
    return script != null && form.loaderMaps() ? text.through(script.loaderMap()) : text;
  }
}
