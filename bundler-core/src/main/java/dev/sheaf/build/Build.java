package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.ChunkGroupView;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Diagnostic.Severity;
import dev.sheaf.api.Logger;
import dev.sheaf.api.ModuleView;
import dev.sheaf.api.Stats;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.chunk.Id;
import dev.sheaf.chunk.Ids;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.config.Template;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.Reads;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;
import dev.sheaf.loader.SharedObjects;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.PathData;
import dev.sheaf.script.Scripts;
import dev.sheaf.stats.BuildReport;
import dev.sheaf.stats.Profile;
import dev.sheaf.stats.StatsJson;
import dev.sheaf.stats.StatsText;
import dev.sheaf.stats.WarningFilter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one build: what plugins see as its compilation, and afterwards as its stats. */
public final class Build implements Compilation, Internals, Stats {
  private final ConfigCompiler compiler;
  private final int number;
  private final Set<String> changedPaths;
  private final CompilationHookSet hooks = new CompilationHookSet();
  private final FactoryHookSet normalFactory = new FactoryHookSet();
  private final FactoryHookSet contextFactory = new FactoryHookSet();
  private final StageResults results = new StageResults();
  private final AssetTable assets = new AssetTable();
  private final SharedObjects shared = new SharedObjects();
  private final Problems problems = new Problems();
  private final List<Entry> addedEntries = new CopyOnWriteArrayList<>();
  private final Map<Chunk, Id> chosenIds = new ConcurrentHashMap<>();
  private final List<Logger.Entry> log = Collections.synchronizedList(new ArrayList<>());
  private final List<Build> children = new CopyOnWriteArrayList<>();
  private final long startMillis = System.currentTimeMillis();
  private volatile long endMillis;
  private volatile Set<String> emitted = Set.of();

  Build(ConfigCompiler compiler, int number, Set<String> changedPaths) {
    this.compiler = compiler;
    this.number = number;
    this.changedPaths = changedPaths;
  }

  /** Counts the compiler's builds from 1. */
  public int number() {
    return number;
  }

  /** Returns the paths that differ from the build before. */
  public Set<String> changedPaths() {
    return changedPaths;
  }

  @Override
  public ConfigCompiler compiler() {
    return compiler;
  }

  @Override
  public CompilationHookSet hooks() {
    return hooks;
  }

  public FactoryHookSet normalFactory() {
    return normalFactory;
  }

  public FactoryHookSet contextFactory() {
    return contextFactory;
  }

  public StageResults results() {
    return results;
  }

  public AssetTable assetTable() {
    return assets;
  }

  public Problems problems() {
    return problems;
  }

  @Override
  public String hash() {
    Rendered rendered = results.rendered;
    return rendered == null ? "" : rendered.fullHash().toString();
  }

  @Override
  public String publicPath() {
    Template option = config().output().publicPath();
    Value.Function function = option.function();
    Value facts = Value.dict().put("hash", hash()).build();
    return withHash(
        function == null ? Objects.toString(option.text(), "") : function.call(facts).string(""));
  }

  @Override
  public Path outputFolder() {
    return Path.of(withHash(config().output().path().toString()));
  }

  private String withHash(String template) {
    Rendered rendered = results.rendered;
    return rendered == null
        ? template
        : FileNameTemplate.expand(template, new PathData().fullHash(rendered.fullHash()));
  }

  @Override
  public void addEntry(String name, String request) {
    if (results.graph != null) {
      throw new BuildFailure("An entry cannot be added after the 'make' hook");
    }
    addedEntries.add(Entry.of(name, compiler.context(), List.of(request)));
  }

  List<Entry> addedEntries() {
    return addedEntries;
  }

  @Override
  public List<ModuleView> modules() {
    ModuleGraph graph = results.graph;
    return graph == null ? List.of() : Collections.unmodifiableList(graph.modules());
  }

  @Override
  public List<ChunkView> chunks() {
    ChunkGraph chunks = results.chunks;
    return chunks == null ? List.of() : ChunkViews.of(this, chunks.chunks());
  }

  @Override
  public Map<String, ChunkGroupView> entrypoints() {
    Map<String, ChunkGroupView> views = new LinkedHashMap<>();
    ChunkGraph chunks = results.chunks;
    if (chunks != null) {
      for (Map.Entry<String, ChunkGroup> entry : chunks.entrypoints().entrySet()) {
        views.put(entry.getKey(), new ChunkViews.OfGroup(this, entry.getValue()));
      }
    }
    return views;
  }

  Value chunkId(Chunk chunk) {
    Ids ids = results.ids;
    Id id = ids != null ? ids.chunk(chunk) : chosenIds.get(chunk);
    return id == null ? Value.UNDEFINED : id.toValue();
  }

  void chooseChunkId(Chunk chunk, Value id) {
    if (results.ids != null) {
      throw new BuildFailure("A chunk's id can be set only in the 'beforeChunkIds' hook");
    }
    if (id.isPresent()) {
      chosenIds.put(chunk, Id.of(id));
    } else {
      chosenIds.remove(chunk);
    }
  }

  Map<Chunk, Id> chosenIds() {
    return chosenIds;
  }

  @Override
  public List<Asset> assets() {
    return assets.all();
  }

  @Override
  public @Nullable Asset asset(String name) {
    return assets.get(name);
  }

  @Override
  public void emitAsset(Asset asset) {
    if (!assets.add(asset)) {
      report(
          Diagnostic.error("Two different assets are both named '" + asset.name() + "'")
              .hint("Put [contenthash] or [path] in the name's template."));
    }
  }

  @Override
  public void updateAsset(Asset asset) {
    assets.require(asset.name());
    assets.put(asset);
  }

  @Override
  public void renameAsset(String name, String newName) {
    assets.rename(name, newName);
  }

  @Override
  public void deleteAsset(String name) {
    assets.removeWithRelated(name);
  }

  @Override
  public void report(Diagnostic diagnostic) {
    problems.addAll(List.of(diagnostic));
  }

  @Override
  public List<Diagnostic> errors() {
    return problems.list(Severity.ERROR);
  }

  @Override
  public List<Diagnostic> warnings() {
    return WarningFilter.apply(problems.list(Severity.WARNING), config());
  }

  @Override
  public Logger logger(String name) {
    return (level, message) -> log.add(new Logger.Entry(name, level, message));
  }

  @Override
  public void addFileDependency(Path file) {
    files().dependOn(Reads.ofFile(absolute(file)));
  }

  @Override
  public void addFolderDependency(Path folder) {
    files().dependOn(new Reads(List.of(), List.of(absolute(folder)), List.of()));
  }

  private String absolute(Path path) {
    return compiler.context().resolve(path).normalize().toString();
  }

  @Override
  public Config config() {
    return compiler.config();
  }

  @Override
  public <T> T shared(Class<T> type, Supplier<T> create) {
    return shared.get(type, create);
  }

  @Override
  public Workers workers() {
    return compiler.session().workers();
  }

  @Override
  public Scripts scripts() {
    return compiler.session().scripts();
  }

  @Override
  public FileCache files() {
    return compiler.files();
  }

  @Override
  public @Nullable String bundleForExecution(String request, String publicPath) {
    return compiler.pipeline().bundleForExecution(this, request, publicPath);
  }

  @Override
  public Value scriptReference() {
    return compiler.scriptViews().referenceTo(this);
  }

  void addChild(Build child) {
    children.add(child);
  }

  /** Returns the names of the assets that this build wrote. */
  public Set<String> emitted() {
    return emitted;
  }

  void setEmitted(Set<String> names) {
    emitted = names;
  }

  long startMillis() {
    return startMillis;
  }

  void end() {
    endMillis = System.currentTimeMillis();
  }

  @Override
  public Compilation compilation() {
    return this;
  }

  @Override
  public boolean hasErrors() {
    return !errors().isEmpty();
  }

  @Override
  public boolean hasWarnings() {
    return !warnings().isEmpty();
  }

  @Override
  public Value toJson(Value options) {
    return StatsJson.of(report(), options);
  }

  @Override
  public String toText(Value options) {
    return StatsText.of(report(), options);
  }

  /** Returns everything that the stats are made from. */
  public BuildReport report() {
    List<BuildReport> childReports = new ArrayList<>();
    for (Build child : children) {
      childReports.add(child.report());
    }
    return new BuildReport(
        config(),
        hash(),
        publicPath(),
        startMillis,
        endMillis == 0 ? System.currentTimeMillis() : endMillis,
        bundle(),
        assets(),
        emitted,
        errors(),
        warnings(),
        List.copyOf(log),
        childReports,
        shared(Profile.class, Profile::new));
  }

  BuildReport.@Nullable Bundle bundle() {
    ModuleGraph graph = results.graph;
    Linked linked = results.linked;
    Hoisting hoisting = results.hoisting;
    ChunkGraph chunks = results.chunks;
    Ids ids = results.ids;
    if (graph == null || linked == null || hoisting == null || chunks == null || ids == null) {
      return null;
    }
    return new BuildReport.Bundle(graph, linked, hoisting, chunks, ids, chunks());
  }
}
