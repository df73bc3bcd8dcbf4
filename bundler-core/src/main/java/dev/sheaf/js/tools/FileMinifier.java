package dev.sheaf.js.tools;

import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.minify.Compressor;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.minify.Renamer;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.List;

/** Minifies the text of a script or module. */
public final class FileMinifier {
  /**
   * A minified file.
   *
   * @param code starts with the file's hashbang, if it had one, and holds no comments
   * @param licenseComments for the caller to extract or to put back
   */
  public record Result(MappedText code, List<Comment> licenseComments) {}

  private FileMinifier() {}

  /**
   * Minifies a file, which is taken as a module if it has an import, an export or a top-level
   * await.
   *
   * @param mapped whether to make mappings to {@code source}
   * @throws dev.sheaf.diagnostic.BuildFailure for a syntax error
   */
  public static Result minify(Source source, MinifyOptions options, boolean mapped) {
    Program parsed = Transform.run(source, TransformOptions.DEFAULT.withFold(options.compress()));
    Program program = Compressor.compressFile(parsed, options);
    String[] names = Renamer.renameFile(program, options);
    MappedText code =
        Printer.print(program.body(), printOptions(options), names, mapped ? source : null);
    if (program.hashbang() != null) {
      code = MappedText.builder().append(program.hashbang() + "\n").append(code).build();
    }
    return new Result(code, program.licenseComments());
  }

  /** How minified code is printed: with no syntax newer than the options allow. */
  public static PrintOptions printOptions(MinifyOptions options) {
    return (options.beautify() ? PrintOptions.READABLE : PrintOptions.MINIFIED)
        .withAsciiOnly(options.asciiOnly())
        .withUnsupported(Features.newerThan(options.ecma()));
  }
}
