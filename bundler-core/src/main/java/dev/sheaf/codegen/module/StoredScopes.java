package dev.sheaf.codegen.module;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.EntryStore;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.NotStorable;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the finished code of whole scopes in the persistent cache. A chunk is its scopes' code in a
 * frame, so one whose modules and their linking are unchanged is neither planned nor printed.
 */
final class StoredScopes {
  private static final RuntimeNeed[] NEEDS = RuntimeNeed.values();

  private final Inputs in;
  private final Workers workers;
  private final EntryStore store;
  private final ScopeKeys keys;

  StoredScopes(Inputs in, Workers workers, EntryStore store) {
    this.store = store;
    this.in = in;
    this.workers = workers;
    this.keys = new ScopeKeys(in);
  }

  /** The code of a root's scope, or null if the cache has no part in it. */
  @Nullable ModuleCode code(int root, ModuleCode.Placement placement, Form form) {
    if (!store.isOpen()) {
      return null;
    }
    List<Hoisting.Step> steps = in.hoisting().steps(root);
    Key key;
    List<Source> sources;
    try {
      sources = form.maps() ? sourcesOf(steps, form) : List.of();
      key = keys.of(root, steps, placement, form.minify() != null);
    } catch (NotStorable e) {
      return null;
    }
    Decoder entry = store.get(key);
    if (entry != null) {
      return read(entry, sources);
    }
    ScopePrinter printer =
        new ScopePrinter(
            ScopeLayout.plan(in, root, placement, workers), form, workers, store, Map.of());
    ModuleCode code = printer.print();
    // A scope that is being edited will have changed again by the next build, and may be huge.
    if (!printer.wasPartlyStored()) {
      store.put(key, write(code, printer.memberKeys(), sources));
    }
    return code;
  }

  /** The texts that the scope's mappings may lead to. */
  private List<Source> sourcesOf(List<Hoisting.Step> steps, Form form) {
    List<Source> sources = new ArrayList<>();
    for (Hoisting.Step step : steps) {
      if (step.kind() == Hoisting.Step.Kind.RUN
          && in.graph().module(step.module()).content() instanceof ModuleContent.Script script) {
        if (script.loaderMap() != null && form.loaderMaps()) {
          throw new NotStorable(); // That map is in no key.
        }
        sources.add(script.source());
      }
    }
    return sources;
  }

  private static Encoder write(ModuleCode code, List<Key> members, List<Source> sources) {
    Encoder out = new Encoder().number(members.size());
    for (Key member : members) {
      out.key(member);
    }
    StoredText.write(out.texts(code.parameters()), code.body(), sources);
    out.choices(code.needs()).flag(code.strict()).flag(code.usesThis()).texts(code.chunkImports());
    out.number(code.exportBindings().size());
    for (Map.Entry<String, String> binding : code.exportBindings().entrySet()) {
      out.text(binding.getKey()).text(binding.getValue());
    }
    return out.texts(code.licenses());
  }

  private ModuleCode read(Decoder in, List<Source> sources) {
    // The first edit to the scope will need its members.
    for (int left = in.number(); left > 0; left--) {
      store.keep(in.key());
    }
    List<String> parameters = in.texts();
    MappedText body = StoredText.read(in, sources);
    return new ModuleCode(
        parameters,
        body,
        in.choices(NEEDS),
        in.flag(),
        in.flag(),
        in.texts(),
        readBindings(in),
        in.texts());
  }

  private static Map<String, String> readBindings(Decoder in) {
    Map<String, String> bindings = new LinkedHashMap<>();
    for (int left = in.number(); left > 0; left--) {
      bindings.put(in.text(), in.text());
    }
    return bindings;
  }
}
