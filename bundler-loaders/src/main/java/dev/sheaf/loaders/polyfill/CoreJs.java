package dev.sheaf.loaders.polyfill;

import dev.sheaf.api.Value;
import dev.sheaf.config.Versions;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.js.tools.DataModule;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a project's Babel knows about one major version of core-js. Each table is read when due. */
public final class CoreJs {
  /** Babel has no data on these modules of core-js 2, and adds them for any browser. */
  static final List<String> WEB_MODULES =
      List.of("web.timers", "web.immediate", "web.dom.iterable");

  final int major;

  /** The versions of the packages that the tables are in, for cache keys. */
  final String release;

  private final FileCache files;
  private final @Nullable String compat;
  private final @Nullable String provider;
  private @Nullable JsonMembers support;
  private @Nullable JsonMembers entries;
  private volatile @Nullable Definitions definitions;

  /**
   * @param compat the folder of core-js-compat, or of Babel's compat-data for core-js 2; null for
   *     Babel 6, which polyfills whatever the targets
   * @param provider the folder of the Babel plugin that has the definitions, if there is one
   */
  public CoreJs(
      int major,
      FileCache files,
      @Nullable String compat,
      @Nullable String provider,
      String release) {
    this.major = major;
    this.files = files;
    this.compat = compat;
    this.provider = provider;
    this.release = release;
  }

  /** Whether there is a table of which built-in needs which module. */
  public boolean hasDefinitions() {
    return provider != null;
  }

  /** Whether that table is in a form that we know. It is read to find out. */
  public boolean canReadDefinitions() {
    return definitions().isComplete();
  }

  boolean goesByTargets() {
    return compat != null;
  }

  Definitions definitions() {
    Definitions known = definitions;
    return known != null ? known : readDefinitions();
  }

  private synchronized Definitions readDefinitions() {
    if (definitions == null) {
      definitions =
          new Definitions(providerModule(compat == null ? "definitions" : "built-in-definitions"));
    }
    return definitions;
  }

  /** For each module in core-js's own order, the versions of the engines that made it needless. */
  synchronized JsonMembers support() {
    if (support == null) {
      support =
          new JsonMembers(
              read(compat + (major == 2 ? "/data/corejs2-built-ins.json" : "/data.json")));
    }
    return support;
  }

  /** The modules that an entry point such as {@code core-js/stable} loads, or null. */
  synchronized @Nullable List<String> modulesOf(String entry) {
    if (major == 2) {
      List<String> all = new ArrayList<>(support().names());
      all.addAll(WEB_MODULES);
      return entry.equals("core-js") ? all : null;
    }
    if (entries == null) {
      entries = new JsonMembers(read(compat + "/entries.json"));
    }
    return entries.order(entry) < 0 ? null : entries.get(entry).strings();
  }

  /** The modules of core-js 3 that came after a version. */
  Set<String> newerThan(String version) {
    Set<String> newer = new HashSet<>();
    for (Map.Entry<String, Value> added :
        Json.parse(read(compat + "/modules-by-versions.json")).entries().entrySet()) {
      if (Versions.compare(added.getKey(), version) > 0) {
        newer.addAll(added.getValue().strings());
      }
    }
    return newer;
  }

  /** The proposals that browsers have shipped. */
  List<String> shippedProposals() {
    DataModule module = providerModule("shipped-proposals");
    return module.get("_default").or(module.get("corejs3ShippedProposalsList")).strings();
  }

  /** From version 1 on, the provider is a single file. */
  private DataModule providerModule(String name) {
    String file = provider + "/lib/" + name + ".js";
    return DataModule.of(read(files.isFile(file) ? file : provider + "/lib/index.js"));
  }

  private Source read(String file) {
    try {
      return Source.of(file, files.read(file));
    } catch (IOException missing) {
      throw new BuildFailure("Cannot read Babel's data on polyfills: " + file);
    }
  }
}
