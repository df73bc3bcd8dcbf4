package dev.sheaf.stats;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.DiagnosticText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the stats in webpack's format, which analyzers and plugins read. */
public final class StatsJson {
  /** The release of webpack whose behaviour Sheaf follows; tools choose their code path by it. */
  public static final String WEBPACK_VERSION = "5.109.2";

  private final BuildReport report;
  private final StatsOptions options;
  private final Value.DictBuilder json = Value.dict();

  private StatsJson(BuildReport report, Value options) {
    this.report = report;
    this.options = new StatsOptions(options, false);
  }

  /** Returns the stats of one build. The options are those of a config's {@code stats} key. */
  public static Value of(BuildReport report, Value options) {
    return new StatsJson(report, options).write();
  }

  /** Returns the stats of an array of configs, given those of each with their names. */
  public static Value ofSeveral(List<Value> children) {
    Value.DictBuilder json = Value.dict().put("children", new Value.Array(children));
    StringBuilder hash = new StringBuilder();
    for (Value child : children) {
      hash.append(child.get("hash").string(""));
      json.put("version", child.get("version"));
    }
    json.put("hash", hash.isEmpty() ? null : hash.toString());
    for (String key : List.of("errors", "warnings")) {
      List<Value> all = new ArrayList<>();
      double count = 0;
      for (Value child : children) {
        count += child.get(key + "Count").number(child.get(key).items().size());
        for (Value problem : child.get(key).items()) {
          all.add(problem.asDict().with("compilerPath", child.get("name")));
        }
      }
      json.put(key, new Value.Array(all)).put(key + "Count", count);
    }
    return json.build();
  }

  private Value write() {
    json.put("name", report.config().name());
    putIfShown("hash", "hash", Value.of(report.hash()));
    putIfShown("version", "version", Value.of(WEBPACK_VERSION));
    putIfShown("timings", "time", Value.of((double) (report.endMillis() - report.startMillis())));
    putIfShown("builtAt", "builtAt", Value.of((double) report.endMillis()));
    putIfShown("publicPath", "publicPath", Value.of(report.publicPath()));
    putIfShown("outputPath", "outputPath", Value.of(report.config().output().path().toString()));
    if (options.shows("assets")) {
      new AssetsJson(report, options).writeTo(json);
    }
    writeBundle(report.bundle());
    writeProblems("errors", report.errors());
    writeProblems("warnings", WarningFilter.byStatsOption(report.warnings(), options));
    if (options.logging() != null) {
      json.put("logging", logging());
    }
    if (options.shows("children")) {
      List<Value> children = new ArrayList<>();
      for (BuildReport child : report.children()) {
        children.add(of(child, options.forChild(children.size())));
      }
      json.put("children", new Value.Array(children));
    }
    return json.build();
  }

  private void putIfShown(String option, String key, Value value) {
    if (options.shows(option)) {
      json.put(key, value);
    }
  }

  private void writeBundle(BuildReport.@Nullable Bundle bundle) {
    if (bundle == null) {
      putIfShown("chunks", "chunks", Value.array());
      putIfShown("modules", "modules", Value.array());
      putIfShown("entrypoints", "entrypoints", Value.emptyDict());
      return;
    }
    ModulesJson modules = new ModulesJson(report, bundle, options);
    ChunksJson chunks = new ChunksJson(report, bundle, options, modules);
    if (options.shows("chunks")) {
      json.put("chunks", chunks.chunks());
    }
    if (options.shows("modules")) {
      json.put("modules", modules.all());
    }
    if (options.shows("entrypoints")) {
      json.put("entrypoints", chunks.groups(bundle.chunks().entrypoints().values()));
    }
    if (options.shows("chunkGroups")) {
      json.put("namedChunkGroups", chunks.groups(bundle.chunks().groups()));
    }
  }

  private void writeProblems(String key, List<Diagnostic> problems) {
    if (options.shows(key)) {
      DiagnosticText text = new DiagnosticText(report.config().context(), false);
      List<Value> items = new ArrayList<>();
      for (Diagnostic problem : problems) {
        Diagnostic.Location place = problem.location();
        boolean placed = place != null && place.line() > 0;
        items.add(
            Value.dict()
                .put("message", text.body(problem))
                .put("moduleName", problem.module())
                .put("file", place != null && problem.module() == null ? place.file() : null)
                .put(
                    "loc",
                    place != null && placed
                        ? place.line()
                            + ":"
                            + (place.column() - 1)
                            + "-"
                            + (place.column() - 1 + place.length())
                        : null)
                .put("details", options.shows("errorDetails") ? problem.details() : null)
                .build());
      }
      json.put(key, new Value.Array(items));
    }
    putIfShown(key + "Count", key + "Count", Value.of(problems.size()));
  }

  private Value logging() {
    Map<String, List<Value>> byOrigin = new LinkedHashMap<>();
    for (Logger.Entry line : report.log()) {
      if (options.showsLine(line)) {
        Value entry =
            Value.dict()
                .put("type", line.level().name().toLowerCase(Locale.ROOT))
                .put("message", line.message())
                .build();
        byOrigin.computeIfAbsent(line.origin(), origin -> new ArrayList<>()).add(entry);
      }
    }
    Value.DictBuilder logging = Value.dict();
    byOrigin.forEach(
        (origin, entries) ->
            logging.put(
                origin,
                Value.dict()
                    .put("entries", new Value.Array(entries))
                    .put("filteredEntries", 0)
                    .build()));
    return logging.build();
  }
}
