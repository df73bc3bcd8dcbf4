package dev.sheaf.plugins.html;

import dev.sheaf.api.AssetStage;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import java.util.LinkedHashSet;
import java.util.Set;

/** {@code html-webpack-plugin}: writes a page that loads the entry points. */
final class HtmlPlugin implements Plugin {
  static final String NAME = "html-webpack-plugin";

  private final Value.Dict given;

  HtmlPlugin(Value.Dict given) {
    this.given = given;
  }

  @Override
  public void apply(Compiler compiler) {
    compiler.hooks().thisCompilation().tap(NAME, this::tap);
  }

  private void tap(Compilation compilation) {
    compilation.hooks().processAssets().tap(NAME, AssetStage.OPTIMIZE_INLINE, this::writePages);
  }

  private void writePages(Compilation compilation) {
    PageOptions options = PageOptions.read(given, compilation);
    for (String name : pageNames(options.get("filename"), compilation)) {
      try {
        new Page(options, name, compilation).write();
      } catch (BuildFailure failure) {
        for (Diagnostic diagnostic : failure.diagnostics()) {
          compilation.report(diagnostic);
        }
      }
    }
  }

  /** A name that depends on the entry makes a page for each. */
  private static Set<String> pageNames(Value filename, Compilation compilation) {
    Set<String> entries = compilation.entrypoints().keySet();
    String output = FilePaths.of(compilation.compiler().outputPath());
    Set<String> names = new LinkedHashSet<>();
    for (String entry : entries.isEmpty() ? Set.of("main") : entries) {
      String name =
          filename instanceof Value.Function function
              ? function.call(Value.of(entry)).string("")
              : filename.string("").replace("[name]", entry);
      names.add(FilePaths.relative(output, FilePaths.resolve(output, name)));
    }
    return names;
  }
}
