package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.KeyMixer;
import dev.sheaf.cache.NotStorable;
import dev.sheaf.cache.StoredValues;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.RuntimeUsage;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.LinkedExport;
import dev.sheaf.link.LinkedModule;
import dev.sheaf.link.Reference;
import dev.sheaf.scan.StoredCode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Hashes all that {@link ScopeLayout} would read to plan a scope, which is far quicker than
 * planning it. Whatever planning asks of an earlier stage has to be asked here too, and {@code
 * CacheKeysTest} holds that. Modules count by their names, since an edit shifts their indexes.
 */
final class ScopeKeys {
  private final Inputs in;

  /** By module. Threads may each work one out, to the same end. */
  private final @Nullable Key[] outlines;

  ScopeKeys(Inputs in) {
    this.in = in;
    outlines = new Key[in.graph().size()];
  }

  /**
   * @throws NotStorable if a member is not in the cache
   */
  Key of(int root, List<Hoisting.Step> steps, ModuleCode.Placement placement, boolean minified) {
    KeyMixer key = new KeyMixer().add(placement.name()).add(minified);
    for (Hoisting.Step step : steps) {
      addModule(key.add(step.kind().name()).add(step.dependency()), step.module(), root);
      if (step.kind() == Hoisting.Step.Kind.RUN) {
        addMember(key, step.module(), root);
      } else {
        addCondition(key, in.ids().usage().ofImport(root, step.module()));
      }
    }
    for (int copied : in.linked().module(root).copiedModules()) {
      addModule(key, copied, root);
    }
    return key.toKey();
  }

  private void addMember(KeyMixer key, int index, int root) {
    Module module = in.graph().module(index);
    LinkedModule linked = in.linked().module(index);
    addCode(key, index, root);
    key.add(linked.isNearCycle()).add(linked.needsNamespaceMark());
    for (int part = module.summary().parts().size() - 1; part > 0; part--) {
      addCondition(key.add(linked.isPartLive(part)), in.ids().usage().ofPart(index, part));
    }
    for (int use = module.summary().uses().size() - 1; use >= 0; use--) {
      addReference(key, linked.reference(use), root);
    }
    for (int dependency = module.dependencies().size() - 1; dependency >= 0; dependency--) {
      key.add(linked.isDependencyLive(dependency));
      addModule(key, in.graph().target(index, dependency), root);
    }
    for (LinkedExport export : linked.exports()) {
      key.add(export.index()).add(export.isNeeded()).add(export.forwardsFunction());
      addReference(key, export.source(), root);
    }
    for (List<Value> ids : Member.chunks(in, index)) {
      addValue(key, new Value.Array(ids));
    }
  }

  private void addCode(KeyMixer key, int index, int root) {
    if (!(in.graph().module(index).content() instanceof ModuleContent.Script script)) {
      Member member = new Member(in, index, new Accesses(in, root, true));
      Encoder out = new Encoder();
      MemberKey.write(out, DataValues.exportsOf(in, member));
      Value data = member.data();
      if (data != null) {
        DataValues.writeKey(out, data, member.module);
      }
      key.add(out.toKey());
      return;
    }
    if (!(script.scanned().code() instanceof StoredCode code)) {
      throw new NotStorable();
    }
    key.add(code.key());
    if (code.questions().length > 0) {
      for (Map.Entry<Integer, Value> answer :
          new TreeMap<>(Member.answers(in, index, code)).entrySet()) {
        addValue(key, answer.getValue());
      }
    }
  }

  private void addReference(KeyMixer key, @Nullable Reference reference, int root) {
    key.add(reference != null);
    if (reference != null) {
      addModule(key.add(reference.path()).add(reference.strict()), reference.module(), root);
      if (reference.constant() != null) {
        addValue(key, reference.constant());
      }
    }
  }

  private void addCondition(KeyMixer key, RuntimeUsage.@Nullable Condition condition) {
    if (condition != null) {
      key.add("only under").add(condition.among());
      for (Chunk runtime : condition.runtimes()) {
        addValue(key, in.ids().chunk(runtime).toValue());
      }
    }
  }

  private void addModule(KeyMixer key, int module, int root) {
    if (module < 0) {
      key.add(module);
      return;
    }
    Key outline = outlines[module];
    if (outline == null) {
      outline = outlineOf(module);
      outlines[module] = outline;
    }
    key.add(outline).add(in.hoisting().root(module) == root);
  }

  /** All that a module's importers can tell of it. */
  private Key outlineOf(int index) {
    Module module = in.graph().module(index);
    LinkedModule linked = in.linked().module(index);
    KeyMixer key =
        new KeyMixer().add(module.name()).add(module.identity().portableKey().hashCode());
    addValue(key, in.idOf(index));
    key.add(in.linked().isIncluded(index)).add(in.linked().isAsync(index));
    key.add(linked.summary().isEsModule()).add(linked.isOpen()).add(linked.unwrapsForRequire());
    key.add(linked.exportsType(false).name()).add(linked.exportsType(true).name());
    for (LinkedExport export : linked.exports()) {
      key.add(export.name()).add(export.key());
    }
    return key.toKey();
  }

  private static void addValue(KeyMixer key, Value value) {
    if (value == Value.NULL) {
      key.add(0);
      return;
    }
    Encoder out = new Encoder();
    StoredValues.write(out, value);
    key.add(out.toKey());
  }
}
