package dev.sheaf.codegen;

import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.module.ModuleCode;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.MappingWriter;
import dev.sheaf.sourcemap.Origin;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Has modules printed, and makes a {@link Factory} of each. */
final class Factories {
  private Factories() {}

  /**
   * The factories of some modules, at their indexes.
   *
   * @param earlier those of the last build, which are kept wherever the code is the same
   */
  static @Nullable Factory[] of(
      BitSet modules, RenderInputs in, Form form, @Nullable Factory[] earlier) {
    @Nullable Factory[] factories = new Factory[in.graph().size()];
    fill(factories, modules, in, form, earlier);
    return factories;
  }

  /** Brings the factories of some modules up to date, and returns the modules that got new ones. */
  @SuppressWarnings("ReferenceEquality") // The generator returns the same object for the same code.
  static int[] fill(
      @Nullable Factory[] factories,
      BitSet modules,
      RenderInputs in,
      Form form,
      @Nullable Factory[] earlier) {
    int[] roots = new int[modules.cardinality()];
    for (int i = 0, m = modules.nextSetBit(0); m >= 0; m = modules.nextSetBit(m + 1)) {
      roots[i++] = m;
    }
    ModuleCode[] codes = in.generator().generate(roots, form.isMinified());

    int count = 0;
    for (int i = 0; i < roots.length; i++) {
      Factory old = roots[i] < earlier.length ? earlier[roots[i]] : null;
      if (old != null && old.code == codes[i] && old.id.equals(in.ids().module(roots[i]))) {
        factories[roots[i]] = old;
      } else {
        roots[count] = roots[i];
        codes[count++] = codes[i];
      }
    }

    EvalDevtool devtool = new EvalDevtool(in);
    in.workers()
        .forEach(
            count,
            i -> {
              int module = roots[i];
              Id id = in.ids().requiredModule(module);
              MappedText body = bodyOf(codes[i], in.graph().module(module), form);
              factories[module] =
                  new Factory(module, id, codes[i], devtool.apply(module, id, body), form);
            });
    return Arrays.copyOf(roots, count);
  }

  /**
   * A readable module that came to nothing is still listed among a map's sources, by a blank line.
   */
  private static MappedText bodyOf(ModuleCode code, Module module, Form form) {
    Source source = module.content() instanceof ModuleContent.Script ? module.source() : null;
    boolean wantsMap =
        !form.isMinified()
            && !form.config().sourceMaps().isEmpty()
            && !EvalDevtool.isOn(form.config());
    if (source == null || !wantsMap || code.body().bytes().length > 0) {
      return code.body();
    }
    MappingWriter map = new MappingWriter();
    map.add(0, 0, map.source(Origin.of(source)), 0, 0, -1);
    return MappedText.of(new byte[] {'\n'}, map.finish());
  }
}
