package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Reads;
import dev.sheaf.loader.InlineRequest;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.resolve.ResolveOptions;
import dev.sheaf.scan.AsyncBlock;
import dev.sheaf.scan.ChunkHints;
import dev.sheaf.scan.ContextRequest;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lists the files of a context, under every key by which a program could ask for them. */
final class ContextListing {
  private final LoaderServices services;
  private final FileCache files;
  private final ContextPlan plan;
  private final ContextRequest wanted;
  private final ResolveOptions options;
  private final ModuleIdentity identity;

  ContextListing(LoaderServices services, ContextPlan plan, ResolveOptions options) {
    this.services = services;
    this.files = services.resolvers().files();
    this.plan = plan;
    this.wanted = plan.wanted;
    this.options = options;
    this.identity = identify();
  }

  ModuleIdentity identity() {
    return identity;
  }

  Module toModule() {
    Map<String, String> requests = plan.requests != null ? new TreeMap<>(plan.requests) : list();
    ContextRequest.Mode mode = wanted.mode();
    boolean weak = mode == ContextRequest.Mode.WEAK || mode == ContextRequest.Mode.ASYNC_WEAK;
    List<Dependency> dependencies = new ArrayList<>();
    List<AsyncBlock> blocks = new ArrayList<>();
    for (Map.Entry<String, String> entry : requests.entrySet()) {
      if (mode == ContextRequest.Mode.LAZY) {
        blocks.add(AsyncBlock.of(hintsFor(entry.getKey(), blocks.size()), entry.getKey()));
      } else if (mode == ContextRequest.Mode.LAZY_ONCE && blocks.isEmpty()) {
        blocks.add(AsyncBlock.of(wanted.chunk(), ""));
      }
      dependencies.add(
          Dependency.of(
                  DependencyKind.CONTEXT_ELEMENT, plan.loaders + entry.getValue() + plan.suffix)
              .inCategory(plan.dependency.category())
              .inBlock(blocks.isEmpty() ? Dependency.NO_BLOCK : blocks.size() - 1)
              .asOptional(plan.requests == null)
              .asWeak(weak)
              .withAttributes(plan.dependency.attributes())
              .asking(wanted.exports(), null));
    }
    List<String> keys = List.copyOf(requests.keySet());
    Module.Body body =
        new Module.Body(
            new ModuleContent.Context(wanted, keys),
            dependencies,
            blocks,
            ModuleSummary.synthetic(ExportsType.DYNAMIC, null, false, true),
            Module.NOMINAL_SIZE * (keys.size() + 1),
            Identities.fingerprint(identity.portableKey() + keys));
    Reads reads = new Reads(List.of(), List.copyOf(plan.folders), List.of());
    boolean listed = plan.pattern != null && plan.requests == null;
    return new Module(identity, body, listed ? LoadEffects.of(reads) : LoadEffects.NONE, null);
  }

  /** The requests by key, as seen from the first folder. */
  private Map<String, String> list() {
    Map<String, String> requests = new TreeMap<>();
    if (plan.pattern == null) {
      return requests;
    }
    JsRegex pattern = JsRegex.of(plan.pattern);
    for (String folder : plan.folders) {
      String way = FilePaths.relative(plan.folders.get(0), folder);
      for (String file : filesBeneath(folder)) {
        for (String key : keysOf(folder, "./" + FilePaths.relative(folder, file))) {
          if (pattern.test(key)) {
            boolean moved = !way.isEmpty() && key.startsWith(".");
            String request = moved ? "./" + way + key.substring(1) : key;
            requests.putIfAbsent(key, request.replace("#", "\0#").replace("?", "\0?"));
          }
        }
      }
    }
    return requests;
  }

  private List<String> filesBeneath(String top) {
    JsRegex include = wanted.include() == null ? null : JsRegex.of(wanted.include());
    JsRegex exclude = wanted.exclude() == null ? null : JsRegex.of(wanted.exclude());
    List<JsRegex> excludedNames = new ArrayList<>();
    for (Value.Regex regex : services.config().substitutions().contextExclusions()) {
      excludedNames.add(JsRegex.of(regex));
    }
    List<String> found = new ArrayList<>();
    List<String> folders = new ArrayList<>(List.of(top));
    for (int i = 0; i < folders.size(); i++) {
      for (String name : files.list(folders.get(i))) {
        String path = FilePaths.child(folders.get(i), name);
        FileKind kind = files.kind(path);
        if (name.startsWith(".")
            || (exclude != null && exclude.test(path))
            || excludedNames.stream().anyMatch(regex -> regex.test(name))) {
          continue;
        }
        if (kind == FileKind.FOLDER && plan.recursive && !leadsBack(top, path)) {
          folders.add(path);
        } else if (kind == FileKind.FILE && (include == null || include.test(path))) {
          found.add(path);
        }
      }
    }
    return found;
  }

  /** Whether a folder is a link to one that the walk came through. */
  private boolean leadsBack(String top, String folder) {
    String target = files.state(folder).linkTarget();
    for (String above = folder; target != null && !above.equals(top); ) {
      above = FilePaths.parent(above);
      if (files.realPath(above).equals(target)) {
        return true;
      }
    }
    return false;
  }

  /** A file can be asked for without its extension, by its folder, or as a module. */
  private List<String> keysOf(String folder, String file) {
    List<String> keys = new ArrayList<>();
    if (options.fullySpecified() || !options.enforceExtension()) {
      keys.add(file);
    }
    if (!options.fullySpecified()) {
      for (String extension : options.extensions()) {
        if (file.endsWith(extension)) {
          keys.add(file.substring(0, file.length() - extension.length()));
        }
      }
      for (String key : List.copyOf(keys)) {
        if (options.mainFiles().contains(FilePaths.name(key))) {
          keys.add(key.substring(0, key.lastIndexOf('/') + 1));
          keys.add(key.substring(0, key.lastIndexOf('/')));
        }
      }
    }
    for (String key : List.copyOf(keys)) {
      for (String modules : options.modules()) {
        String path = folder + key.substring(1);
        if (FilePaths.isAbsolute(modules) && path.startsWith(modules + "/")) {
          keys.add(path.substring(modules.length() + 1));
        } else if (key.startsWith("./" + modules + "/")) {
          keys.remove(key);
          keys.add(key.substring(modules.length() + 3));
        }
      }
    }
    return keys;
  }

  private ChunkHints hintsFor(String key, int index) {
    String name = wanted.chunk().name();
    if (name == null) {
      return wanted.chunk();
    }
    String template =
        name.contains("[index]") || name.contains("[request]") ? name : name + "[index]";
    String request = key.replaceAll("[^\\w!§$()=^°-]+", "-").replaceAll("^-|-$", "");
    return wanted
        .chunk()
        .named(template.replace("[index]", String.valueOf(index)).replace("[request]", request));
  }

  private ModuleIdentity identify() {
    List<String> relative = new ArrayList<>();
    for (String folder : plan.folders) {
      relative.add(FilePaths.relativeRequest(services.root(), folder));
    }
    StringBuilder text = new StringBuilder(plan.suffix);
    text.append(' ').append(wanted.mode().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    text.append(plan.recursive ? " recursive" : "");
    describe(
        text,
        "",
        plan.loaders.isEmpty() ? null : InlineRequest.relativeTo(services.root(), plan.loaders));
    describe(text, "", plan.pattern == null ? null : plan.pattern.source() + plan.pattern.flags());
    describe(text, "include: ", wanted.include() == null ? null : wanted.include().source());
    describe(text, "exclude: ", wanted.exclude() == null ? null : wanted.exclude().source());
    describe(text, "exports: ", wanted.exports());
    String name = (relative.isEmpty() ? "(ignored)" : String.join(" ", relative)) + text;
    describe(text, "", wanted.result());
    describe(text, "", wanted.chunk());
    describe(text, "", plan.dependency.category());
    describe(text, "", new TreeMap<>(plan.dependency.attributes()));
    describe(text, "", plan.requests == null ? null : new TreeMap<>(plan.requests).keySet());
    describe(text, "layer: ", plan.layer);
    return new ModuleIdentity(
        String.join("|", plan.folders) + text,
        String.join("|", relative) + text,
        name,
        Identities.inLayer(name.replace("!", "%21").replace("?", "%3F"), plan.layer),
        Identities.GENERATED_TYPE,
        plan.layer,
        plan.folders.isEmpty() ? null : plan.folders.get(0),
        null);
  }

  private static void describe(StringBuilder text, String label, @Nullable Object value) {
    if (value != null) {
      text.append(' ').append(label).append(value);
    }
  }
}
