package dev.sheaf.loaders.typecheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.source.Source;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What a loader's check adds to the build, by the loader's options. */
record LoaderReport(LoaderServices services, Value options, BundledFiles bundled) {
  List<Diagnostic> diagnostics(Findings found, ModuleGraph graph) {
    Set<String> unparsed = ProgramFiles.thatFailed(graph);
    List<Value> issues = new ArrayList<>();
    for (Value issue : found.issues()) {
      String file = issue.get("file").string("");
      // The script of a component is checked by vue-tsc, which also knows its template.
      boolean isPartOfFile = bundled.texts().containsKey(file) && !new File(file).isFile();
      if (!isPartOfFile
          && !unparsed.contains(file)
          && Issues.passes(issue, options, services.root())) {
        issues.add(issue);
      }
    }
    List<String> messages = formatted(issues);
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (int i = 0; i < issues.size(); i++) {
      Diagnostic diagnostic = toDiagnostic(issues.get(i));
      if (!messages.isEmpty()) {
        diagnostic = Issues.withoutFrame(diagnostic.withMessage(messages.get(i)));
      }
      if (options.get("errorsAsWarnings").isTruthy()) {
        diagnostic = diagnostic.withSeverity(Diagnostic.Severity.WARNING);
      }
      diagnostics.add(diagnostic);
    }
    return diagnostics;
  }

  private Diagnostic toDiagnostic(Value issue) {
    String file = issue.get("file").string("");
    String text = bundled.texts().get(file);
    return text == null
        ? Issues.toDiagnostic(issue)
        : Issues.toDiagnostic(issue, Source.of(file, text.getBytes(UTF_8)));
  }

  private List<String> formatted(List<Value> issues) {
    if (issues.isEmpty() || !(options.get("errorFormatter") instanceof Value.Function formatter)) {
      return List.of();
    }
    Value[] arguments = {formatter, new Value.Array(issues), Value.of(services.root())};
    return Workers.await(
            services.scripts().callWorker("typecheck/formatter.js", "format", arguments))
        .strings();
  }

  /** As assets, so that {@code output.clean} keeps them and a failed build writes none. */
  List<Asset> declarations(Findings found) {
    String outputFolder = FilePaths.of(services.config().output().path());
    List<Asset> assets = new ArrayList<>();
    for (Map.Entry<String, Value> file : new TreeMap<>(found.declarations()).entrySet()) {
      String name = FilePaths.relative(outputFolder, file.getKey());
      assets.add(new Asset(name, Content.of(file.getValue().string(""))));
    }
    return assets;
  }
}
