package dev.sheaf.plugins.report;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.CompilationHooks;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.CompilerHooks;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.SyncHook;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.hook.Series;
import dev.sheaf.stats.Profile;
import dev.sheaf.stats.Sizes;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code --profile}: prints where a build's time went, and writes a trace that Perfetto opens. */
final class Profiler implements Plugin {
  private static final String NAME = "profile";
  private static final int ROWS = 8;

  private @Nullable Profile profile;
  private String stage = "";
  private long stageStart;

  @Override
  public void apply(Compiler compiler) {
    CompilerHooks hooks = compiler.hooks();
    hooks
        .thisCompilation()
        .tap(
            NAME,
            Integer.MIN_VALUE,
            compilation -> {
              profile = Internals.of(compilation).shared(Profile.class, Profile::new);
              stage = "";
              enter("reading modules");
              CompilationHooks own = compilation.hooks();
              timeTaps(
                  Map.of(
                      "finishModules",
                      own.finishModules(),
                      "seal",
                      own.seal(),
                      "afterChunks",
                      own.afterChunks(),
                      "processAssets",
                      own.processAssets(),
                      "afterProcessAssets",
                      own.afterProcessAssets(),
                      "afterSeal",
                      own.afterSeal()));
              begins("linking and chunking", compilation.hooks().seal());
              begins("generating code", compilation.hooks().beforeChunkIds());
              begins("processing assets", compilation.hooks().processAssets());
            });
    timeTaps(
        Map.of(
            "compilation",
            hooks.compilation(),
            "make",
            hooks.make(),
            "finishMake",
            hooks.finishMake(),
            "afterCompile",
            hooks.afterCompile(),
            "emit",
            hooks.emit(),
            "afterEmit",
            hooks.afterEmit(),
            "done",
            hooks.done()));
    begins("writing", hooks.emit());
    hooks
        .done()
        .tap(
            NAME,
            Integer.MAX_VALUE,
            stats -> {
              enter("");
              report(Objects.requireNonNull(profile).spans(), compiler);
            });
  }

  private void timeTaps(Map<String, SyncHook<?>> hooksByName) {
    hooksByName.forEach(
        (hookName, hook) ->
            ((Series<?>) hook)
                .timeTaps(
                    (plugin, start) -> {
                      if (profile != null) {
                        profile.add(Profile.Kind.PLUGIN, plugin, hookName, start);
                      }
                    }));
  }

  private void begins(String next, SyncHook<Compilation> hook) {
    hook.tap(NAME, Integer.MIN_VALUE, compilation -> enter(next));
  }

  private void enter(String next) {
    if (profile != null && !stage.isEmpty()) {
      profile.add(Profile.Kind.STAGE, stage, "", stageStart);
    }
    stage = next;
    stageStart = System.nanoTime();
  }

  private static void report(List<Profile.Span> recorded, Compiler compiler) {
    List<Profile.Span> spans = recorded.stream().filter(span -> !span.name().equals(NAME)).toList();
    Path trace = writeTrace(spans, compiler);
    StringBuilder text = new StringBuilder();
    table(text, "Stages", spans, Profile.Kind.STAGE, false);
    table(
        text,
        "Loaders, with parsing (modules overlap, so these may add up to more than the build)",
        spans,
        Profile.Kind.MODULE,
        true);
    table(text, "Plugins", spans, Profile.Kind.PLUGIN, false);
    table(text, "Slowest modules", spans, Profile.Kind.MODULE, false);
    compiler
        .environment()
        .err()
        .println(
            text
                + "A trace for ui.perfetto.dev is in "
                + compiler.environment().directory().relativize(trace)
                + "\n");
  }

  private static void table(
      StringBuilder text,
      String title,
      List<Profile.Span> spans,
      Profile.Kind kind,
      boolean byGroup) {
    Map<String, Double> totals = new LinkedHashMap<>();
    for (Profile.Span span : spans) {
      if (span.kind() == kind) {
        totals.merge(byGroup ? span.group() : span.name(), span.millis(), Double::sum);
      }
    }
    List<Map.Entry<String, Double>> rows = new ArrayList<>(totals.entrySet());
    if (kind != Profile.Kind.STAGE) {
      rows.sort(Map.Entry.<String, Double>comparingByValue().reversed());
    }
    text.append(rows.isEmpty() ? "" : title + "\n");
    rows.stream()
        .limit(ROWS)
        .forEach(
            row ->
                text.append(
                    "%9s  %s\n"
                        .formatted(Sizes.duration(Math.round(row.getValue())), row.getKey())));
  }

  /** Spans that overlap go on different tracks, since a track can only show nested ones. */
  private static Path writeTrace(List<Profile.Span> spans, Compiler compiler) {
    List<Long> busyUntil = new ArrayList<>();
    List<Value> events = new ArrayList<>();
    for (Profile.Span span :
        spans.stream().sorted(Comparator.comparingLong(Profile.Span::start)).toList()) {
      int track =
          span.kind().ordinal()
              + (span.kind() == Profile.Kind.MODULE ? freeTrack(busyUntil, span) : 0);
      events.add(
          Value.dict()
              .put("name", span.name())
              .put("cat", span.kind().name().toLowerCase(Locale.ROOT))
              .put("ph", "X")
              .put("pid", 1)
              .put("tid", track + 1)
              .put("ts", span.start() / 1e3)
              .put("dur", span.millis() * 1e3)
              .put("args", Value.dict().put("in", span.group()).build())
              .build());
    }
    String name = compiler.options().get("name").string("build").replaceAll("[^\\w-]", "_");
    Path file =
        compiler
            .environment()
            .directory()
            .resolve("node_modules/.cache/sheaf/" + name + ".trace.json");
    Value trace = Value.dict().put("traceEvents", new Value.Array(events)).build();
    OutputWriter.writeFile(file, Content.of(Json.stringify(trace)));
    return file;
  }

  private static int freeTrack(List<Long> busyUntil, Profile.Span span) {
    for (int track = 0; track < busyUntil.size(); track++) {
      if (busyUntil.get(track) <= span.start()) {
        busyUntil.set(track, span.end());
        return track;
      }
    }
    busyUntil.add(span.end());
    return busyUntil.size() - 1;
  }
}
