package dev.sheaf.benchmarks;

import dev.sheaf.js.ast.Program;
import dev.sheaf.js.minify.Compressor;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The parser, the compressor and the printer, on the 9 MB of TypeScript's compiler. */
@State(Scope.Benchmark)
@Fork(jvmArgsAppend = "-Xss64m")
public class LanguageBenchmarks {
  private static final String INPUT =
      "/META-INF/resources/webjars/typescript/5.9.3/lib/typescript.js";

  private final Source source;
  private final Program program;

  public LanguageBenchmarks() {
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream(INPUT))) {
      source = Source.of(INPUT, in.readAllBytes());
    } catch (IOException problem) {
      throw new IllegalStateException(problem);
    }
    program = Transform.run(source, TransformOptions.DEFAULT);
  }

  @Benchmark
  public Program parseAndBind() {
    return Transform.run(source, TransformOptions.DEFAULT);
  }

  @Benchmark
  public Program compress() {
    return Compressor.compressFile(program, MinifyOptions.defaults());
  }

  @Benchmark
  public String print() {
    return Printer.print(program, PrintOptions.MINIFIED);
  }
}
