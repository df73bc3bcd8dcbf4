package dev.sheaf.fuzz;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.lower.Lowerer;
import dev.sheaf.js.minify.Compressor;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.minify.Renamer;
import dev.sheaf.js.parser.Goal;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.tools.FileMinifier;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.Lowering.Decorators;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.List;

/** JavaScript is parsed, lowered, minified and printed, and what is printed is parsed again. */
public final class ScriptTarget {
  static final List<Lowering> LOWERINGS =
      List.of(
          Lowering.NONE,
          Lowering.of(Features.newerThan(5)),
          Lowering.of(Features.newerThan(2015)),
          Lowering.NONE,
          new Lowering(Features.newerThan(2019), List.of(), Decorators.BABEL_LEGACY, true));

  private ScriptTarget() {}

  /** The input's length picks the options, which leaves a seed a plain file of its language. */
  public static void fuzzerTestOneInput(byte[] input) {
    Lowering lowering = LOWERINGS.get(input.length % LOWERINGS.size());
    compile(input, TransformOptions.DEFAULT.withLowering(lowering));
  }

  static void compile(byte[] input, TransformOptions options) {
    Source source = Source.of("input", input);
    Lowering lowering = options.lowering();
    Program program =
        Outcomes.resultOrRefusal(
            () -> Lowerer.lower(Transform.run(source, options), source, lowering));
    if (program == null) {
      return;
    }
    PrintOptions readable = PrintOptions.READABLE.withUnsupported(lowering.unsupported());
    boolean mayBeModule = program.isModule() || lowering.commonJs();
    Goal goal = mayBeModule ? Goal.AUTO : Goal.COMMONJS;
    parseAgain(
        Printer.print(program.body(), readable, Renamer.renameFile(program, null), null), goal);

    int ecma = lowering.unsupported().isEmpty() ? 2020 : 5;
    MinifyOptions minify = MinifyOptions.from(Value.dict().put("toplevel", true).build(), ecma);
    Program small = Compressor.compressFile(program, minify);
    String[] names = Renamer.renameFile(small, minify);
    parseAgain(Printer.print(small.body(), FileMinifier.printOptions(minify), names, source), goal);
  }

  private static void parseAgain(MappedText output, Goal goal) {
    Source source = Source.of("output", output.bytes());
    Outcomes.readingOwn(
        output.text(), () -> Transform.run(source, TransformOptions.DEFAULT.withGoal(goal)));
  }
}
