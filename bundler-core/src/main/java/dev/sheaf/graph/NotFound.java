package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Folder;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.resolve.Alias;
import dev.sheaf.resolve.NodeModules;
import dev.sheaf.resolve.Packages;
import dev.sheaf.resolve.Resolution;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out what someone meant by a request that leads nowhere. */
final class NotFound {
  private NotFound() {}

  static Diagnostic explain(
      LoaderServices services,
      Resolver resolver,
      String folder,
      String request,
      Resolution.Failed failure) {
    String message = "Cannot find module '" + request + "'";
    Diagnostic reason = failure.reason();
    if (reason == null) {
      FileCache files = services.resolvers().files();
      return Diagnostic.error(message).hint(hint(files, resolver, folder, request));
    }
    return Diagnostic.error(message + ": " + reason.message())
        .at(reason.location())
        .hint(reason.hint());
  }

  private static @Nullable String hint(
      FileCache files, Resolver resolver, String folder, String request) {
    String name = Resource.parse(request).path();
    if (NodeModules.contains(name)) {
      return builtInHint(name.startsWith("node:") ? name.substring("node:".length()) : name);
    }
    if (resolver.options().fullySpecified()) {
      Resolver lenient = resolver.with(Value.dict().put("fullySpecified", false).build());
      String path = lenient.pathOf(folder, name);
      if (path != null) {
        String meant = FilePaths.isRelative(name) ? FilePaths.relativeRequest(folder, path) : path;
        return "Did you mean '" + meant + "'? A strict ES module must name the file in full.";
      }
    }
    if (FilePaths.isRelative(name) || FilePaths.isAbsolute(name)) {
      return fileHint(files, resolver, folder, name);
    }
    if (resolver.pathOf(folder, "./" + name) != null) {
      return "Did you mean './" + name + "'? A name without './' is that of a package.";
    }
    return name.isEmpty() ? null : packageHint(files, resolver, folder, name);
  }

  private static String builtInHint(String name) {
    String standIn =
        switch (name) {
          case "path", "crypto", "stream", "constants", "timers", "tty", "vm", "https", "console" ->
              name + "-browserify";
          case "assert", "buffer", "events", "punycode", "string_decoder", "url", "util" ->
              name + "/";
          case "http" -> "stream-http";
          case "os" -> "os-browserify/browser";
          case "process" -> "process/browser";
          case "querystring" -> "querystring-es3";
          case "zlib" -> "browserify-zlib";
          case "domain" -> "domain-browser";
          default -> null;
        };
    String empty = "resolve.fallback: { \"" + name + "\": false } to leave it empty.";
    return "'"
        + name
        + "' is built into Node. Set target: \"node\", or for the web add "
        + (standIn == null
            ? empty
            : "resolve.fallback: { \""
                + name
                + "\": require.resolve(\""
                + standIn
                + "\") }, or "
                + empty);
  }

  /** Finds the first part of the path that does not exist, and the nearest name that does. */
  private static @Nullable String fileHint(
      FileCache files, Resolver resolver, String folder, String request) {
    String path = FilePaths.resolve(folder, request);
    String recased = inCaseOfDisk(files, resolver, path);
    if (recased != null) {
      String meant = FilePaths.relativeRequest(folder, recased);
      return "Did you mean '"
          + meant
          + "'? The letter case counts here, unlike on macOS and Windows.";
    }
    String wrong = path;
    while (!FilePaths.isRoot(wrong) && !files.isFolder(FilePaths.parent(wrong))) {
      wrong = FilePaths.parent(wrong);
    }
    String parent = FilePaths.parent(wrong);
    String typed = FilePaths.name(wrong);
    List<String> names = new ArrayList<>();
    for (String name : files.folder(parent).names()) {
      String extension = FilePaths.extension(name);
      String stem = name.substring(0, name.length() - extension.length());
      boolean implied = resolver.options().extensions().contains(extension);
      if (stem.equals(typed) && !extension.isEmpty() && !implied) {
        return "Did you mean '"
            + request
            + extension
            + "'? Or list '"
            + extension
            + "' in resolve.extensions.";
      }
      names.add(implied && FilePaths.extension(typed).isEmpty() ? stem : name);
    }
    names.remove(typed);
    String closest = Suggestions.closest(typed, names);
    if (closest == null) {
      return null;
    }
    String meant = FilePaths.child(parent, closest) + path.substring(wrong.length());
    return "Did you mean '" + FilePaths.relativeRequest(folder, meant) + "'?";
  }

  /** Returns the path as the disk spells it, if that differs in letter case alone. */
  private static @Nullable String inCaseOfDisk(FileCache files, Resolver resolver, String path) {
    String spelled = respell(files, path, resolver.options().extensions());
    return spelled != null && !spelled.equals(path) ? spelled : null;
  }

  private static @Nullable String respell(FileCache files, String path, List<String> extensions) {
    if (FilePaths.isRoot(path) || files.isFolder(path)) {
      return path;
    }
    String parent = respell(files, FilePaths.parent(path), List.of());
    if (parent == null) {
      return null;
    }
    String typed = FilePaths.name(path);
    for (String name : files.folder(parent).names()) {
      if (name.regionMatches(true, 0, typed, 0, typed.length())
          && (name.length() == typed.length()
              || extensions.contains(name.substring(typed.length())))) {
        return FilePaths.child(parent, name.substring(0, typed.length()));
      }
    }
    return null;
  }

  private static @Nullable String packageHint(
      FileCache files, Resolver resolver, String folder, String request) {
    String name = Packages.nameIn(request);
    String scope = name.substring(0, name.indexOf('/') + 1);
    List<String> installed = new ArrayList<>();
    for (Folder above = files.folder(folder); above != null; above = above.parent()) {
      if (above.kind("node_modules") == FileKind.FOLDER) {
        String packages = FilePaths.resolve(above.path(), "node_modules/" + scope);
        for (String other : files.folder(packages).names()) {
          installed.add(scope + other);
        }
      }
    }
    if (installed.contains(name)) {
      return "The package '" + name + "' is installed, but has no such file.";
    }
    for (Alias alias : resolver.options().aliases()) {
      if (request.equals(alias.name()) || request.startsWith(alias.name() + "/")) {
        return "resolve.alias sends '" + alias.name() + "' to a place that has no such file.";
      }
      installed.add(alias.name());
    }
    String closest = Suggestions.closest(name, installed);
    return closest != null
        ? "Did you mean '" + closest + request.substring(name.length()) + "'?"
        : "If it is a package, install it: npm install " + name;
  }
}
