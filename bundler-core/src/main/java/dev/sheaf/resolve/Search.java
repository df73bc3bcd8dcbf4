package dev.sheaf.resolve;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Folder;
import dev.sheaf.fs.ReadRecorder;
import dev.sheaf.resolve.Resolution.Failed;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The search for one request, from the most general step to the most particular. Each step returns
 * null for "not here, try the next place"; any other answer ends the search.
 *
 * <p>{@code exact} is webpack's {@code fullySpecified}: no extension is added and no folder is
 * entered. It holds for what the importer wrote, not for what an alias or a package makes of it.
 */
final class Search {
  private static final int MAX_REDIRECTS = 64;

  /** A redirection matched and led nowhere: the original name must not be tried in its place. */
  private static final Failed DEAD_END = Failed.because("redirected to a missing file");

  private final Resolvers shared;
  private final FileCache files;
  private final ResolveOptions options;
  private final Map<String, Resolution> packageResults;
  private final @Nullable ReadRecorder trace;
  private int redirects;

  /** When set, a folder that is found is noted here, and the search goes on. */
  private @Nullable List<Resource> collected;

  Search(
      Resolvers shared,
      ResolveOptions options,
      Map<String, Resolution> packageResults,
      @Nullable ReadRecorder trace) {
    this.shared = shared;
    this.files = shared.files();
    this.options = options;
    this.packageResults = packageResults;
    this.trace = trace;
  }

  @Nullable Resolution request(Folder from, String request) {
    Resolution found = request(from, request, options.fullySpecified());
    if (found != null) {
      return found;
    }
    for (String other : Spellings.of(request, options.fullySpecified())) {
      found = found != null ? found : request(from, other, options.fullySpecified());
    }
    return found;
  }

  List<Resolution> allFolders(Folder from, String request) {
    List<Resource> folders = new ArrayList<>();
    collected = folders;
    Resource parts = split(from, request);
    Resolution last = name(from, parts.path(), false);
    List<Resolution> all = new ArrayList<>();
    for (Resource folder : folders) {
      all.add(folder.withSuffixOf(parts));
    }
    if (all.isEmpty()) {
      all.add(last != null ? last : Failed.NOT_FOUND);
    }
    return all;
  }

  private @Nullable Resolution request(Folder from, String request, boolean exact) {
    if (redirects == MAX_REDIRECTS) {
      return Failed.because("its aliases lead in a circle");
    }
    redirects++;
    Resource parts = split(from, request);
    Resolution found = null;
    if (!parts.fragment().isEmpty() && parts.query().isEmpty()) {
      // A "#" may just as well be part of a file's name.
      found = request(from, Resource.of(parts.path()).text() + "\0" + parts.fragment(), exact);
    }
    if (found == null || found instanceof Failed) {
      found = name(from, parts.path(), exact);
      if (found instanceof Resource resource) {
        found = resource.withSuffixOf(parts);
      }
    }
    redirects--;
    return found;
  }

  /** Splits a request, but not at a "?" or a "#" in the name of a folder. */
  private Resource split(Folder from, String request) {
    Resource parts = Resource.parse(request);
    while (!parts.query().isEmpty() || !parts.fragment().isEmpty()) {
      String suffix = parts.query().concat(parts.fragment());
      int slash = suffix.indexOf('/');
      String path = parts.path().concat(slash < 0 ? suffix : suffix.substring(0, slash));
      boolean isPath = FilePaths.isRelative(path) || FilePaths.isAbsolute(path);
      if (!isPath || !files.folder(FilePaths.resolve(from.path(), path)).exists()) {
        break;
      }
      parts = Resource.parse(Resource.of(path).text() + (slash < 0 ? "" : suffix.substring(slash)));
    }
    return parts;
  }

  private @Nullable Resolution name(Folder from, String name, boolean exact) {
    Resolution found = alias(options.aliases(), from, name);
    if (found == null && !options.aliasFields().isEmpty()) {
      found = aliasField(from, name);
    }
    if (found == null) {
      found = withExtensionAlias(from, name, exact);
    }
    if (found == null || isDeadEnd(found)) {
      found = alias(options.fallbacks(), from, name);
    }
    return isDeadEnd(found) ? null : found;
  }

  private @Nullable Resolution alias(List<Alias> aliases, Folder from, String name) {
    for (int i = 0; i < aliases.size(); i++) {
      Alias alias = aliases.get(i);
      Resolution found = alias.matches(name) ? followAlias(alias, from, name) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Resolution followAlias(Alias alias, Folder from, String name) {
    Resolution outcome = null;
    for (Value target : alias.targets()) {
      if (target.isFalse()) {
        return Resolution.Ignored.INSTANCE;
      }
      String replaced = alias.apply(name, FilePaths.withForwardSlashes(target.string("")));
      if (replaced != null) {
        Resolution found = request(from, replaced, false);
        if (found != null) {
          return found;
        }
        outcome = DEAD_END;
      }
    }
    return outcome;
  }

  /** Applies the {@code browser} field, or its like, of the package around a folder. */
  private @Nullable Resolution aliasField(Folder from, String name) {
    PackageJson owner = owner(from);
    if (owner == null) {
      return null;
    }
    for (int i = 0; i < options.aliasFields().size(); i++) {
      Map<String, Value> replacements = owner.field(options.aliasFields().get(i)).entries();
      if (replacements.isEmpty()) {
        continue;
      }
      String key = name;
      if (FilePaths.isRelative(name) || FilePaths.isAbsolute(name)) {
        key = FilePaths.relativeRequest(owner.folder(), FilePaths.resolve(from.path(), name));
      }
      Value replacement = replacements.get(key);
      if (replacement == null && key.startsWith("./")) {
        replacement = replacements.get(key.substring(2));
      }
      if (replacement != null && replacement.isFalse()) {
        return Resolution.Ignored.INSTANCE;
      }
      if (replacement instanceof Value.Str target && !target.value().equals(key)) {
        Resolution found = request(files.folder(owner.folder()), target.value(), false);
        return found != null ? found : DEAD_END;
      }
    }
    return null;
  }

  private @Nullable Resolution withExtensionAlias(Folder from, String name, boolean exact) {
    if (!options.extensionAliases().isEmpty()) {
      for (Map.Entry<String, Value> alias : options.extensionAliases().entrySet()) {
        if (name.endsWith(alias.getKey()) && !isPackageName(name)) {
          String stem = name.substring(0, name.length() - alias.getKey().length());
          return withEachExtension(from, stem, alias.getValue().strings());
        }
      }
    }
    return byForm(from, name, exact);
  }

  private @Nullable Resolution withEachExtension(Folder from, String stem, List<String> endings) {
    Resolution failure = null;
    for (String ending : endings) {
      Resolution found = byForm(from, stem.concat(ending), true);
      if (found instanceof Failed) {
        failure = found;
      } else if (found != null) {
        return found;
      }
    }
    return failure;
  }

  private @Nullable Resolution byForm(Folder from, String name, boolean exact) {
    if (name.isEmpty() || FilePaths.isRelative(name)) {
      return relative(from.path(), name, exact);
    }
    if (FilePaths.isAbsolute(name)) {
      return absolute(name, exact);
    }
    Resolution found = options.preferRelative() ? relative(from.path(), name, exact) : null;
    if (found == null && options.tsconfig().isTruthy()) {
      found = tsconfigPaths(from, name);
    }
    if (found != null) {
      return found;
    }
    return name.charAt(0) == '#' ? packageImport(from, name, exact) : module(from, name, exact);
  }

  /** A leading slash may mean the root of the disk or, as in a URL, of the project. */
  private @Nullable Resolution absolute(String name, boolean exact) {
    boolean diskFirst = options.preferAbsolute() || options.preferRelative();
    Resolution found = diskFirst ? relative(name, name, exact) : null;
    for (int i = 0; found == null && name.charAt(0) == '/' && i < options.roots().size(); i++) {
      found = relative(options.roots().get(i), name.substring(1), exact);
    }
    return found != null || diskFirst ? found : relative(name, name, exact);
  }

  private @Nullable Resolution tsconfigPaths(Folder from, String name) {
    if (from.path().contains("/node_modules/")) {
      return null;
    }
    for (TsConfig config : shared.tsConfigs().mapping(from.path(), options.tsconfig())) {
      for (int i = 0; trace != null && i < config.files().size(); i++) {
        trace.file(config.files().get(i));
      }
      for (String candidate : config.candidates(name)) {
        Resolution found = path(candidate, false, false);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private @Nullable Resolution packageImport(Folder from, String name, boolean exact) {
    PackageJson owner = owner(from);
    Value imports = owner == null ? Value.UNDEFINED : owner.firstField(options.importsFields());
    if (owner == null || !imports.isPresent()) {
      return null;
    }
    List<String> targets = SubpathMap.targets(imports, name, options.conditions());
    if (targets.isEmpty()) {
      return SubpathMap.unlisted(owner, imports, name, options.conditions());
    }
    for (String target : targets) {
      Resolution found =
          FilePaths.isRelative(target)
              ? target(owner, target, exact)
              : request(files.folder(owner.folder()), target, exact);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Resolution module(Folder from, String name, boolean exact) {
    int nameEnd = Packages.nameIn(name).length();
    String packageName = name.substring(0, nameEnd);
    String subpath = ".".concat(name.substring(nameEnd));
    boolean exactInside = exact && nameEnd < name.length();
    PackageJson owner = owner(from);
    if (owner != null && packageName.equals(owner.name())) {
      Value exports = owner.firstField(options.exportsFields());
      if (exports.isPresent()) {
        return export(owner, exports, subpath, exactInside);
      }
    }
    List<String> modules = options.modules();
    int next = 0;
    while (next < modules.size()) {
      // Neighbouring plain names are searched together, level by level.
      int first = next++;
      Resolution found;
      if (FilePaths.isAbsolute(modules.get(first))) {
        String folder = FilePaths.resolve(shared.root(), modules.get(first));
        found = inModulesFolder(folder, packageName, subpath, exactInside);
      } else {
        while (next < modules.size() && !FilePaths.isAbsolute(modules.get(next))) {
          next++;
        }
        found = upwards(from, modules.subList(first, next), packageName, subpath, exactInside);
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Resolution upwards(
      Folder from, List<String> folderNames, String packageName, String subpath, boolean exact) {
    for (Folder above = from; above != null; above = above.parent()) {
      for (int i = 0; i < folderNames.size(); i++) {
        String name = folderNames.get(i);
        boolean plain = name.indexOf('/') < 0 && !name.startsWith(".");
        if (plain && kind(above, name) != FileKind.FOLDER) {
          continue;
        }
        String folder = FilePaths.resolve(above.path(), name);
        Resolution found = inModulesFolder(folder, packageName, subpath, exact);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private @Nullable Resolution inModulesFolder(
      String folder, String packageName, String subpath, boolean exact) {
    String root = FilePaths.child(folder, packageName);
    if (trace != null) {
      return inPackage(root, subpath, exact);
    }
    String key = root.concat(exact ? "!" : "|").concat(subpath);
    Resolution found = packageResults.get(key);
    if (found == null) {
      found = inPackage(root, subpath, exact);
      if (found != null && !(found instanceof Failed)) {
        packageResults.put(key, found);
      }
    }
    return found;
  }

  private @Nullable Resolution inPackage(String root, String subpath, boolean exact) {
    Resolution single = subpath.length() == 1 && !options.toFolder() ? file(root, false) : null;
    if (single != null || !isFolder(root)) {
      return single;
    }
    PackageJson described = description(files.folder(root));
    if (described != null) {
      Value exports = described.firstField(options.exportsFields());
      if (exports.isPresent() && !options.toFolder()) {
        return export(described, exports, subpath, exact);
      }
    }
    return relative(root, subpath, exact);
  }

  private Resolution export(PackageJson owner, Value exports, String subpath, boolean exact) {
    List<String> targets = SubpathMap.targets(exports, subpath, options.conditions());
    if (targets.isEmpty()) {
      return SubpathMap.unlisted(owner, exports, subpath, options.conditions());
    }
    Resolution failure = null;
    for (String target : targets) {
      Resolution found = target(owner, target, exact);
      if (found instanceof Failed) {
        failure = found;
      } else if (found != null) {
        return found;
      }
    }
    return failure != null
        ? failure
        : Failed.because(
            owner.label() + " exports it as '" + targets.get(0) + "', which is missing");
  }

  private @Nullable Resolution target(PackageJson owner, String target, boolean exact) {
    if (!SubpathMap.staysInside(target)) {
      return Failed.because(owner.label() + " maps it to '" + target + "', outside the package");
    }
    Resource parts = Resource.parse(target);
    Folder root = files.folder(owner.folder());
    Resolution found = withExtensionAlias(root, parts.path(), exact);
    String decoded = Spellings.percentDecoded(parts.path());
    if (found == null && !decoded.equals(parts.path()) && SubpathMap.staysInside(decoded)) {
      found = withExtensionAlias(root, decoded, exact); // To Node, a target is a URL.
    }
    return found instanceof Resource resource ? resource.withSuffixOf(parts) : found;
  }

  private @Nullable Resolution relative(String folder, String name, boolean exact) {
    boolean onlyFolder =
        name.endsWith("/") || name.equals(".") || name.endsWith("/.") || name.endsWith("..");
    return path(FilePaths.resolve(folder, name), onlyFolder, exact);
  }

  private @Nullable Resolution path(String path, boolean onlyFolder, boolean exact) {
    if (options.toFolder()) {
      return isFolder(path) ? accept(path, files.realPath(path)) : null;
    }
    Resolution found = onlyFolder ? null : file(path, exact);
    return found != null || exact || !isFolder(path) ? found : folder(files.folder(path));
  }

  private @Nullable Resolution folder(Folder folder) {
    PackageJson described = description(folder);
    for (int i = 0; described != null && i < options.mainFields().size(); i++) {
      String main = described.field(options.mainFields().get(i)).string("");
      String path = FilePaths.resolve(folder.path(), main);
      if (!path.equals(folder.path())) {
        Resolution found = request(folder, FilePaths.relativeRequest(folder.path(), path), false);
        if (found != null) {
          return found;
        }
      }
    }
    for (int i = 0; i < options.mainFiles().size(); i++) {
      Resolution found = file(FilePaths.resolve(folder.path(), options.mainFiles().get(i)), false);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Resolution file(String path, boolean exact) {
    Folder folder = files.folder(FilePaths.parent(path));
    String name = FilePaths.name(path);
    Resolution found = exact || !options.enforceExtension() ? candidate(folder, name) : null;
    for (int i = 0; found == null && !exact && i < options.extensions().size(); i++) {
      found = candidate(folder, name.concat(options.extensions().get(i)));
    }
    return found;
  }

  private @Nullable Resolution candidate(Folder folder, String name) {
    Resolution redirected = redirectFile(folder, name);
    if (redirected != null) {
      return isDeadEnd(redirected) ? null : redirected;
    }
    if (kind(folder, name) != FileKind.FILE) {
      return null;
    }
    return accept(FilePaths.child(folder.path(), name), folder.realPathOf(name));
  }

  /** Aliases and the {@code browser} field may also name the file that a request arrives at. */
  private @Nullable Resolution redirectFile(Folder folder, String name) {
    Resolution found = null;
    for (int i = 0; found == null && i < options.aliases().size(); i++) {
      Alias alias = options.aliases().get(i);
      if (FilePaths.isAbsolute(alias.name())) {
        String path = FilePaths.child(folder.path(), name);
        found = alias.matches(path) ? followAlias(alias, folder, path) : null;
      }
    }
    if (found == null && !options.aliasFields().isEmpty()) {
      found = aliasField(folder, "./".concat(name));
    }
    return found;
  }

  private @Nullable Resource accept(String path, String realPath) {
    String result = options.symlinks() ? realPath : path;
    for (int i = 0; i < options.restrictions().size(); i++) {
      Value restriction = options.restrictions().get(i);
      boolean fits =
          restriction instanceof Value.Regex regex
              ? JsRegex.of(regex).test(result)
              : FilePaths.contains(restriction.string(""), result);
      if (!fits) {
        return null;
      }
    }
    if (trace != null && !options.toFolder()) {
      trace.file(result);
    }
    Resource found = Resource.of(result);
    if (collected != null && !collected.contains(found)) {
      collected.add(found);
    }
    return collected == null ? found : null;
  }

  private boolean isFolder(String path) {
    return FilePaths.isRoot(path)
        || kind(files.folder(FilePaths.parent(path)), FilePaths.name(path)) == FileKind.FOLDER;
  }

  private FileKind kind(Folder folder, String name) {
    FileKind kind = folder.kind(name);
    if (trace != null && kind == FileKind.MISSING) {
      trace.missing(FilePaths.child(folder.path(), name));
    }
    return kind;
  }

  private @Nullable PackageJson description(Folder folder) {
    return kind(folder, "package.json") == FileKind.FILE ? owner(folder) : null;
  }

  private @Nullable PackageJson owner(Folder folder) {
    PackageJson owner = shared.packages().nearest(folder);
    if (trace != null && owner != null) {
      trace.file(owner.path());
    }
    return owner;
  }

  @SuppressWarnings("ReferenceEquality") // The marker is told from real failures by identity.
  private static boolean isDeadEnd(@Nullable Resolution found) {
    return found == DEAD_END;
  }

  private static boolean isPackageName(String name) {
    return !name.startsWith(".") && !name.startsWith("#") && Packages.nameIn(name).equals(name);
  }
}
