package dev.sheaf.differential;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.lower.Lowerer;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.minify.Renamer;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.tools.FileMinifier;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The ways in which the tests put a script through Sheaf. */
final class Compilers {
  private Compilers() {}

  static String minified(String code, int ecma) {
    MinifyOptions options = MinifyOptions.from(Value.UNDEFINED, ecma);
    return FileMinifier.minify(Source.of("program.js", code), options, false).code().text();
  }

  /** The lowered script, which gets its helpers from {@code require}. */
  static String lowered(String code, Lowering lowering) {
    Source source = Source.of("program.js", code);
    Program program = Transform.run(source, TransformOptions.DEFAULT.withLowering(lowering));
    Program lowered = Lowerer.lower(program, source, lowering);
    PrintOptions options = PrintOptions.READABLE.withUnsupported(lowering.unsupported());
    String text =
        Printer.print(lowered.body(), options, Renamer.renameFile(lowered, null), null).text();
    return "(function () {\n" + text + "})();\n";
  }

  /** A script that defines a global {@code require} for the helper modules. */
  static String helperLoader() {
    StringBuilder text = new StringBuilder("globalThis.helpers = {};\n");
    text.append("globalThis.require = (request) => helpers[request];\n");
    Lowering toCommonJs =
        new Lowering(Features.NONE, List.of(), Lowering.Decorators.STANDARD, true);
    for (String name :
        List.of(
            "objects",
            "iteration",
            "classes",
            "private",
            "generators",
            "async",
            "regexes",
            "disposal",
            "decorators",
            "modules")) {
      text.append("(function (exports) {\n").append(lowered(helper(name), toCommonJs));
      text.append("})(helpers['sheaf:helpers/").append(name).append(".mjs'] = {});\n");
    }
    return text.toString();
  }

  private static String helper(String name) {
    try (InputStream in =
        Lowerer.class.getResourceAsStream("/dev/sheaf/modules/helpers/" + name + ".mjs")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The syntax newer than ES5 that a text holds. */
  static List<Feature> featuresOf(String code) {
    return Transform.run(Source.of("output.js", code), TransformOptions.DEFAULT)
        .features()
        .toList();
  }
}
