package dev.sheaf.stats;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.diagnostic.DiagnosticText;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The summary of a build that the command line prints, and {@code stats.toString()} returns. */
public final class StatsText {
  private static final int USUAL_LINES = 20;
  private static final int WIDEST_NAME = 60;
  private static final String BOLD = "1";
  private static final String DIM = "2";
  private static final String RED = "1;31";
  private static final String GREEN = "32";
  private static final String YELLOW = "33";

  private final BuildReport report;
  private final StatsOptions options;
  private final boolean colour;
  private final List<String> sections = new ArrayList<>();

  private StatsText(BuildReport report, Value options) {
    this.report = report;
    this.options = new StatsOptions(options, true);
    this.colour = options.get("colors").isTruthy();
  }

  /**
   * Returns the text without a final newline; it is empty when the options leave nothing to say.
   */
  public static String of(BuildReport report, Value options) {
    return new StatsText(report, options).write();
  }

  private String write() {
    List<Diagnostic> warnings = WarningFilter.byStatsOption(report.warnings(), options);
    if (options.shows("assets")) {
      add(assets());
    }
    BuildReport.Bundle bundle = report.bundle();
    if (bundle != null) {
      add(options.shows("entrypoints") ? entrypoints(bundle) : List.of());
      add(options.shows("chunks") ? chunks(bundle) : List.of());
      add(options.shows("modules") ? modules(bundle) : List.of());
    }
    add(log());
    addProblems("warnings", warnings);
    addProblems("errors", report.errors());
    boolean hasNews =
        (options.shows("errorsCount") && !report.errors().isEmpty())
            || (options.shows("warningsCount") && !warnings.isEmpty());
    if (hasNews || options.shows("timings") || options.shows("version") || options.shows("hash")) {
      sections.add(outcome(warnings.size()));
    }
    return String.join("\n\n", sections);
  }

  private void add(List<String> lines) {
    if (!lines.isEmpty()) {
      sections.add(String.join("\n", lines));
    }
  }

  private List<String> assets() {
    Set<String> related =
        options.shows("relatedAssets") ? Set.of() : AssetsJson.relatedNames(report.assets());
    List<Asset> shown = new ArrayList<>();
    for (Asset asset : report.assets()) {
      if (!related.contains(asset.name()) && !options.matches("excludeAssets", asset.name())) {
        shown.add(asset);
      }
    }
    shown.sort(new AssetOrder(options.get("assetsSort").string("!size")));
    int listed = Math.min(shown.size(), options.space("assetsSpace", USUAL_LINES));
    int width = 0;
    for (Asset asset : shown.subList(0, listed)) {
      width = Math.max(width, Math.min(asset.name().length(), WIDEST_NAME));
    }
    List<String> lines = new ArrayList<>();
    for (Asset asset : shown.subList(0, listed)) {
      boolean large =
          options.shows("performance") && SizeBudgets.isOver(asset, report.config().performance());
      String size = Sizes.format(asset.content().size());
      String gap =
          " ".repeat(Math.max(0, width - asset.name().length()) + Math.max(2, 11 - size.length()));
      String note =
          asset.info().get("related").get("sourceMap").isPresent() ? paint(DIM, "  + map") : "";
      lines.add(
          "  "
              + paint(large ? YELLOW : GREEN, asset.name())
              + gap
              + paint(large ? YELLOW : BOLD, size)
              + note);
    }
    if (listed < shown.size()) {
      double rest = 0;
      for (Asset asset : shown.subList(listed, shown.size())) {
        rest += asset.content().size();
      }
      lines.add(
          paint(
              DIM,
              "  + " + counted(shown.size() - listed, "more file") + ", " + Sizes.format(rest)));
    }
    return lines;
  }

  /** By size or by name; a leading {@code !} reverses the order. */
  private record AssetOrder(String order) implements Comparator<Asset> {
    @Override
    public int compare(Asset left, Asset right) {
      int byName = left.name().compareTo(right.name());
      int ascending =
          order.endsWith("size")
              ? Integer.compare(left.content().size(), right.content().size())
              : byName;
      if (ascending == 0) {
        return byName;
      }
      return order.startsWith("!") ? -Integer.signum(ascending) : ascending;
    }
  }

  private List<String> entrypoints(BuildReport.Bundle bundle) {
    List<String> lines = new ArrayList<>();
    for (ChunkGroup entry : bundle.chunks().entrypoints().values()) {
      lines.add(
          "  entry "
              + paint(BOLD, entry.toString())
              + " = "
              + String.join(" ", bundle.files(entry)));
    }
    return lines;
  }

  private List<String> chunks(BuildReport.Bundle bundle) {
    List<String> lines = new ArrayList<>();
    for (Chunk chunk : bundle.chunks().chunks()) {
      String name = chunk.name() == null ? "" : " (" + chunk.name() + ")";
      String reason = chunk.reason() == null ? "" : ", " + chunk.reason();
      lines.add(
          "  chunk "
              + paint(BOLD, bundle.ids().chunk(chunk).text())
              + name
              + " "
              + String.join(" ", bundle.files(chunk))
              + paint(
                  DIM,
                  "  "
                      + counted(chunk.modules().length, "module")
                      + (chunk.canBeInitial() ? ", initial" : "")
                      + reason));
      if (options.shows("chunkModules") && !options.shows("modules")) {
        for (int i = 0;
            i < Math.min(chunk.modules().length, options.space("chunkModulesSpace", USUAL_LINES));
            i++) {
          lines.add("    " + bundle.graph().module(chunk.modules()[i]).name());
        }
      }
    }
    return lines;
  }

  private List<String> modules(BuildReport.Bundle bundle) {
    Value.DictBuilder wanted =
        Value.dict().put("all", false).put("orphanModules", true).put("nestedModules", false);
    for (String key :
        List.of("ids", "reasons", "providedExports", "usedExports", "optimizationBailout")) {
      wanted.put(key, options.shows(key));
    }
    for (String key : List.of("exclude", "excludeModules", "modulesSort")) {
      wanted.put(key, options.get(key));
    }
    List<Value> modules =
        new ModulesJson(report, bundle, new StatsOptions(wanted.build(), false)).all().items();
    int listed = Math.min(modules.size(), options.space("modulesSpace", USUAL_LINES));
    List<String> lines = new ArrayList<>();
    for (Value module : modules.subList(0, listed)) {
      addModule(module, lines);
    }
    if (listed < modules.size()) {
      lines.add(paint(DIM, "  + " + counted(modules.size() - listed, "more module")));
    }
    return lines;
  }

  private void addModule(Value module, List<String> lines) {
    String id =
        module.get("id") instanceof Value.Num number
            ? " [" + Json.number(number.value()) + "]"
            : "";
    lines.add(
        "  "
            + paint(BOLD, module.get("name").string(""))
            + id
            + "  "
            + Sizes.format(module.get("size").number(0)));
    for (String kind : List.of("provided", "used")) {
      List<String> names = module.get(kind + "Exports").strings();
      if (!names.isEmpty()) {
        lines.add("      exports " + kind + ": " + String.join(", ", names));
      }
    }
    for (String bailout : module.get("optimizationBailout").strings()) {
      lines.add("      " + paint(YELLOW, bailout));
    }
    for (Value reason : module.get("reasons").items()) {
      lines.add(
          paint(
              DIM,
              "      from "
                  + reason.get("moduleName").string("entry")
                  + " "
                  + reason.get("loc").string("")));
    }
  }

  private List<String> log() {
    List<String> lines = new ArrayList<>();
    for (Logger.Entry line : report.log()) {
      if (options.showsLine(line)) {
        lines.add(paint(DIM, "[" + line.origin() + "] ") + line.message());
      }
    }
    return lines;
  }

  private void addProblems(String key, List<Diagnostic> problems) {
    if (options.shows(key)) {
      DiagnosticText text = new DiagnosticText(report.config().context(), colour);
      for (Diagnostic problem : problems) {
        sections.add(
            text.render(options.get("errorDetails").isFalse() ? problem.details(null) : problem));
      }
    }
  }

  private String outcome(int warnings) {
    int errors = report.errors().size();
    StringBuilder line = new StringBuilder();
    if (report.config().name() != null) {
      line.append(paint(BOLD, report.config().name())).append(": ");
    }
    line.append(
        errors > 0
            ? paint(RED, "Failed") + " with " + counted(errors, "error")
            : paint(GREEN, "Built"));
    if (errors == 0 && report.bundle() != null && options.shows("moduleCount")) {
      line.append(' ').append(counted(report.bundle().graph().size(), "module"));
    }
    if (warnings > 0) {
      line.append(errors > 0 ? " and " : " with ")
          .append(paint(YELLOW, counted(warnings, "warning")));
    }
    if (options.shows("timings")) {
      line.append(" in ").append(Sizes.duration(report.endMillis() - report.startMillis()));
    }
    if (options.shows("hash") && !report.hash().isEmpty()) {
      line.append(paint(DIM, " (" + report.hash() + ")"));
    }
    return line.toString();
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private String paint(String style, String text) {
    return colour ? "\u001b[" + style + "m" + text + "\u001b[0m" : text;
  }
}
