package dev.sheaf.link;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.scan.ScannedModule;
import dev.sheaf.scan.Use;
import dev.sheaf.scan.UseSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reports imports of names that are not exported, and names that two {@code export *} disagree on.
 */
final class ImportChecks {
  private static final int MOST_NAMES_LISTED = 12;

  /** Each search goes through all of a module's exports, and nobody reads more hints than this. */
  private static final int MOST_SUGGESTIONS = 200;

  private final ModuleGraph graph;
  private final LinkedModule[] modules;
  private final List<Diagnostic> found;
  private int suggestions;

  ImportChecks(ModuleGraph graph, LinkedModule[] modules, List<Diagnostic> found) {
    this.graph = graph;
    this.modules = modules;
    this.found = found;
  }

  /** Whether {@link #check} would report something. Any number of threads may ask at once. */
  boolean findsAnything(LinkedModule module) {
    ImportChecks trial = new ImportChecks(graph, modules, new ArrayList<>(0));
    trial.suggestions = MOST_SUGGESTIONS;
    trial.check(module);
    return !trial.found.isEmpty();
  }

  void check(LinkedModule module) {
    if (!(graph.module(module.index).content() instanceof ModuleContent.Script script)) {
      return;
    }
    checkProviders(module, script);
    if (!module.isEsModule()) {
      return;
    }
    List<Use> uses = module.summary.uses();
    List<List<UseSite>> sites = null;
    for (int i = 0; i < uses.size(); i++) {
      Diagnostic problem =
          uses.get(i).via() == Use.Via.IMPORT ? problemOf(module, uses.get(i)) : null;
      if (problem != null) {
        sites = sites != null ? sites : sitesByUse(script, uses.size());
        reportAtSites(module, script, sites.get(i), problem);
      }
    }
    for (int i = 1; i < module.summary.stars().size(); i++) {
      checkStar(module, script, ExportTables.star(module, i).dependency());
    }
  }

  /** An ES module library can export only the names that are known when it is written. */
  void checkLibrary(LinkedModule entry) {
    for (int source : ExportTables.openSources(Arrays.asList(modules), entry.index)) {
      if (!(graph.module(source).content() instanceof ModuleContent.External external
          && external.isImportedWhole())) {
        found.add(
            Diagnostic.warning(
                    "The library does not export what 'export *' takes from "
                        + graph.module(source).name()
                        + ", whose names are known only at run time")
                .hint("List them, as in export { a, b } from '…'.")
                .inModule(graph.module(entry.index).name()));
      }
    }
  }

  /** A provided variable is set before the module's code runs, with no way to wait. */
  private void checkProviders(LinkedModule module, ModuleContent.Script script) {
    for (int i = 0; i < module.targets.length; i++) {
      Dependency dependency = module.dependencies.get(i);
      if (dependency.kind() == DependencyKind.PROVIDED
          && module.targets[i] >= 0
          && modules[module.targets[i]].async) {
        Diagnostic problem =
            Diagnostic.error(
                "ProvidePlugin cannot supply '"
                    + dependency.request()
                    + "', which is asynchronous");
        report(
            module,
            script,
            problem.hint("Import it instead."),
            dependency.start(),
            dependency.end());
      }
    }
  }

  private static List<List<UseSite>> sitesByUse(ModuleContent.Script script, int uses) {
    List<List<UseSite>> sites = new ArrayList<>(uses);
    for (int i = 0; i < uses; i++) {
      sites.add(new ArrayList<>());
    }
    for (UseSite site : script.scanned().sites()) {
      sites.get(site.use()).add(site);
    }
    return sites;
  }

  private void reportAtSites(
      LinkedModule module, ModuleContent.Script script, List<UseSite> sites, Diagnostic problem) {
    ScannedModule.Presence presence = script.scanned().presence();
    for (UseSite site : sites) {
      Diagnostic.Severity severity = site.reexport() ? presence.reexports() : presence.imports();
      if (severity != null) {
        report(module, script, problem.withSeverity(severity), site.start(), site.end());
      }
    }
  }

  private void report(
      LinkedModule module, ModuleContent.Script script, Diagnostic problem, int start, int end) {
    found.add(
        problem
            .at(script.source().location(Math.max(start, 0), Math.max(end, 0)))
            .inModule(graph.module(module.index).name()));
  }

  private @Nullable Diagnostic problemOf(LinkedModule importer, Use use) {
    int target = importer.target(use);
    String request = importer.dependencies.get(use.dependency()).request();
    boolean strict = importer.summary.strictImports();
    for (int i = 0; target >= 0 && i < use.path().size(); i++) {
      LinkedModule module = modules[target];
      String name = use.path().get(i);
      LinkedExport export = module.exports.get(name);
      if (!module.isEsModule()) {
        boolean isChecked = i == 0 || module.summary.kind() == ModuleSummary.Kind.COMMONJS;
        return isChecked ? problemOfInterop(module, request, name, strict) : null;
      }
      if (export == null) {
        boolean mayExist = name.equals("__esModule") || (module.open && !name.equals("default"));
        return mayExist ? null : missing(module, request, name);
      }
      if (!export.isReexport() || !export.path.isEmpty()) {
        return null; // A re-export of a missing name is reported where it is written.
      }
      target = module.targets[export.dependency];
      request = module.dependencies.get(export.dependency).request();
      strict = module.summary.strictImports();
    }
    return null;
  }

  private @Nullable Diagnostic problemOfInterop(
      LinkedModule module, String request, String name, boolean strict) {
    ExportsType type = module.exportsType(strict);
    boolean isNamespace = type == ExportsType.NAMESPACE || type == ExportsType.FLAGGED;
    if (name.equals("__esModule") || (name.equals("default") && !isNamespace)) {
      return null;
    }
    String hint = "Import the default export, and read '" + name + "' from that.";
    if (type == ExportsType.DEFAULT_ONLY) {
      return Diagnostic.warning(
              "'" + request + "' has only a default export, and none named '" + name + "'")
          .hint(hint);
    }
    if (module.summary.kind() == ModuleSummary.Kind.JSON && !module.hasKeysAsNames) {
      return Diagnostic.warning(
              "Importing '"
                  + name
                  + "' by name from the JSON module '"
                  + request
                  + "' is not standard")
          .hint(hint);
    }
    return module.open || module.exports.containsKey(name) ? null : missing(module, request, name);
  }

  private Diagnostic missing(LinkedModule module, String request, String name) {
    String hint =
        suggestions++ < MOST_SUGGESTIONS
            ? Suggestions.didYouMean(name, module.exports.keySet())
            : null;
    if (hint == null && !module.open && module.exports.size() <= MOST_NAMES_LISTED) {
      hint =
          module.exports.isEmpty()
              ? "It exports nothing."
              : "It exports: " + String.join(", ", module.exports.keySet()) + ".";
    }
    return Diagnostic.warning("'" + request + "' has no export named '" + name + "'").hint(hint);
  }

  /** The first {@code export *} that has a name wins, where the standard would drop the name. */
  private void checkStar(LinkedModule module, ModuleContent.Script script, int dependency) {
    int target = module.targets[dependency];
    Diagnostic.Severity severity = script.scanned().presence().reexports();
    if (target < 0 || severity == null) {
      return;
    }
    List<String> conflicts = new ArrayList<>();
    for (String name : modules[target].exports.keySet()) {
      LinkedExport winner = module.exports.get(name);
      if (winner != null
          && winner.declared == null
          && winner.dependency != dependency
          && differ(module.targets[winner.dependency], target, name)) {
        conflicts.add("'" + name + "'");
      }
    }
    if (!conflicts.isEmpty()) {
      Dependency star = module.dependencies.get(dependency);
      String message =
          "An earlier 'export *' already exports "
              + String.join(", ", conflicts)
              + ", with another value than '"
              + star.request()
              + "'";
      report(
          module,
          script,
          Diagnostic.warning(message)
              .withSeverity(severity)
              .hint("Export the one you mean by name."),
          star.start(),
          star.end());
    }
  }

  private boolean differ(int firstModule, int secondModule, String name) {
    Definition first = Definition.find(modules, firstModule, List.of(name));
    Definition second = Definition.find(modules, secondModule, List.of(name));
    return first != null
        && second != null
        && (first.module() != second.module()
            || first.export() != second.export()
            || !first.path().equals(second.path()));
  }
}
