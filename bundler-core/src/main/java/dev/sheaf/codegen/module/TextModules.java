package dev.sheaf.codegen.module;

import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.minify.Boundary;
import dev.sheaf.js.minify.Compressor;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.minify.Renamer;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Modules whose code comes as text: generated ones, and those that are excused from scanning. */
final class TextModules {
  private static final List<String> PARAMETERS =
      List.of("module", "exports", "__webpack_require__");
  private static final List<RuntimeNeed> PARAMETER_NEEDS =
      List.of(RuntimeNeed.MODULE, RuntimeNeed.EXPORTS);

  private TextModules() {}

  /** The module's text, with all that it needs of the runtime. */
  static SyntheticCode text(Inputs in, int index, SyntheticGenerator generator) {
    Module module = in.graph().module(index);
    if (module.content() instanceof ModuleContent.Unparsed unparsed) {
      return new SyntheticCode(
          unparsed.source().text(), EnumSet.of(RuntimeNeed.THIS_AS_EXPORTS), List.of());
    }
    Context context = new Context(in, index, EnumSet.noneOf(RuntimeNeed.class));
    SyntheticCode code = generator.generate(module, context);
    context.needs().addAll(code.needs());
    return new SyntheticCode(code.body(), context.needs(), code.chunkImports());
  }

  static ModuleCode print(Module module, SyntheticCode code, Form form) {
    Source file =
        module.content() instanceof ModuleContent.Unparsed unparsed ? unparsed.source() : null;
    if (form.minify() != null || (file != null && form.maps())) {
      try {
        Source source = file == null ? Source.of(module.name(), code.body()) : file;
        return reprint(
            Transform.run(source, TransformOptions.DEFAULT.withFold(false)), file, code, form);
      } catch (BuildFailure notOurs) {
        // A file is excused from parsing so that it need not be understood: it goes in as it is.
        return asWritten(code);
      }
    }
    return asWritten(code);
  }

  private static ModuleCode asWritten(SyntheticCode code) {
    int[] uses = new int[PARAMETERS.size()];
    for (int i = 0; i < uses.length; i++) {
      uses[i] = code.body().contains(PARAMETERS.get(i)) ? 1 : 0;
    }
    String body = code.body().startsWith("#!") ? "//" + code.body() : code.body();
    MappedText text = MappedText.of(body.isEmpty() || body.endsWith("\n") ? body : body + "\n");
    return finish(code, PARAMETERS.toArray(new String[0]), uses, text, List.of());
  }

  private static ModuleCode reprint(
      Program parsed, @Nullable Source file, SyntheticCode code, Form form) {
    MinifyOptions minify = form.minify();
    Program program =
        minify == null ? parsed : Compressor.compress(parsed, minify, Boundary.closed());
    Symbols symbols = program.symbols();
    int[] mapped = new int[symbols.size()];
    for (int symbol = 0; symbol < mapped.length; symbol++) {
      // A top-level "var exports" is the parameter, not a new variable.
      boolean isOuter =
          symbols.isUnbound(symbol)
              || (symbols.isTopLevel(symbol) && symbols.kind(symbol) == SymbolKind.VAR);
      mapped[symbol] = isOuter ? PARAMETERS.indexOf(symbols.name(symbol)) : Symbols.NONE;
    }
    List<Renamer.Shared> shared = new ArrayList<>();
    for (String name : PARAMETERS) {
      shared.add(new Renamer.Shared(name, file != null));
    }
    Renamer.Names names =
        Renamer.rename(List.of(new Renamer.Unit(program, mapped)), shared, Set.of(), minify, null);
    MappedText text =
        Printer.print(
            program.body(), form.print(), names.units().get(0), form.maps() ? file : null);
    List<String> licenses = new ArrayList<>();
    for (Comment comment : program.licenseComments()) {
      licenses.add(comment.text());
    }
    if (minify == null && !licenses.isEmpty()) {
      text = MappedText.builder().append(String.join("\n", licenses) + "\n").append(text).build();
    }
    return finish(
        code,
        names.shared(),
        file == null ? names.sharedUses() : new int[] {1, 1, 0},
        text,
        minify == null ? List.of() : licenses);
  }

  private static ModuleCode finish(
      SyntheticCode code, String[] names, int[] uses, MappedText text, List<String> licenses) {
    Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);
    needs.addAll(code.needs());
    int count = 0;
    for (int i = 0; i < uses.length; i++) {
      count = uses[i] > 0 ? i + 1 : count;
      if (uses[i] > 0 && i < PARAMETER_NEEDS.size()) {
        needs.add(PARAMETER_NEEDS.get(i));
      }
    }
    boolean usesThis = needs.contains(RuntimeNeed.THIS_AS_EXPORTS);
    return new ModuleCode(
        List.of(Arrays.copyOf(names, count)),
        text,
        needs,
        false,
        usesThis,
        code.chunkImports(),
        Map.of(),
        licenses);
  }

  private record Context(Inputs in, int index, Set<RuntimeNeed> needs) implements SyntheticContext {
    private int target(int dependency) {
      return in.graph().target(index, dependency);
    }

    @Override
    public String id(int dependency) {
      return target(dependency) < 0 ? "null" : in.ids().moduleLiteral(target(dependency));
    }

    @Override
    public List<String> chunkIds(int block) {
      List<String> ids = new ArrayList<>();
      for (Id id : in.ids().chunksToLoad(index, block)) {
        ids.add(id.literal());
      }
      return ids;
    }

    @Override
    public String load(int block) {
      String priority = in.graph().module(index).blocks().get(block).hints().fetchPriority();
      List<String> loads = new ArrayList<>();
      for (String id : chunkIds(block)) {
        needs.add(RuntimeNeed.ENSURE_CHUNK);
        if (priority != null) {
          needs.add(RuntimeNeed.FETCH_PRIORITY);
        }
        loads.add(
            "__webpack_require__.e("
                + id
                + (priority == null ? "" : ", " + Json.quote(priority))
                + ")");
      }
      if (loads.size() == 1) {
        return loads.get(0);
      }
      return loads.isEmpty()
          ? "Promise.resolve()"
          : "Promise.all([" + String.join(", ", loads) + "])";
    }

    @Override
    public int namespaceMode(int dependency, boolean strict) {
      int mode = in.namespaceMode(target(dependency), strict);
      return mode == 0 ? 0 : mode | Inputs.KEEP_PROMISE;
    }
  }
}
