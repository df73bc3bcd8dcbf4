package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.config.Output;
import dev.sheaf.config.Target;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Property;
import dev.sheaf.loader.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code new URL(request, import.meta.url)}: an asset's address, or the script of a worker. */
final class UrlForms {
  private static final List<String> DEFAULT_WORKERS =
      List.of(
          "Worker",
          "SharedWorker",
          "navigator.serviceWorker.register()",
          "Worker from worker_threads");

  private static final List<String> DEFAULT_WORKLETS =
      List.of(
          "*context.audioWorklet.addModule()",
          "*audioWorklet.addModule()",
          "CSS.paintWorklet.addModule()",
          "CSS.layoutWorklet.addModule()",
          "CSS.animationWorklet.addModule()");

  private final ModuleWalk walk;
  private final Findings found;
  private final ScanOptions options;

  UrlForms(ModuleWalk walk) {
    this.walk = walk;
    this.found = walk.found;
    this.options = walk.options;
  }

  /** Whether the expression is {@code new URL(request, import.meta.url)}. */
  static boolean isModuleUrl(Expr expr) {
    return expr instanceof Expr.New url
        && url.arguments().size() == 2
        && isMetaUrl(url.arguments().get(1))
        && url.callee() instanceof Expr.Identifier name
        && name.name().equals("URL")
        && !(url.arguments().get(0) instanceof Expr.Spread);
  }

  /** Whether the expression may name the script of a worker, which may be the module itself. */
  static boolean mayNameWorker(Expr expr) {
    return isModuleUrl(expr) || isOwnUrl(expr);
  }

  /** {@code import.meta.url}, by itself or in a {@code new URL}. */
  private static boolean isOwnUrl(Expr expr) {
    return isMetaUrl(expr)
        || (expr instanceof Expr.New url
            && url.callee() instanceof Expr.Identifier name
            && name.name().equals("URL")
            && (url.arguments().size() == 1 || isModuleUrl(url))
            && isMetaUrl(url.arguments().get(0)));
  }

  static boolean isMetaUrl(Expr expr) {
    return "url".equals(MemberPath.nameOf(expr))
        && Members.objectOf(expr) instanceof Expr.ImportMeta;
  }

  private boolean isStandardUrl(Expr.New url) {
    return walk.names.isFree(url.callee()) || walk.imports.refersTo(url.callee(), "url", "URL");
  }

  /** An asset's URL; null to leave the expression as it is. */
  @Nullable Expr asset(Expr.New url) {
    if (!options.allows("url") || !isStandardUrl(url)) {
      return null;
    }
    Expr request = walk.expr(url.arguments().get(0));
    MagicComments comments = new MagicComments(found, url.comments());
    if (comments.isIgnored() || comments.isIgnoreUnclear()) {
      return url.with(walk.expr(url.callee()), List.of(request, found.runtime(Expr.NO_POS, "b")));
    }
    String constant = Constants.string(request);
    if (constant != null && !isFolder(constant)) {
      Map<String, String> link = UrlHints.of(options, comments, constant);
      if (!link.isEmpty() && options.config().target().web()) {
        addHint(constant, request.pos(), link);
      }
      return assetUrl(url.pos(), constant, request.pos());
    }
    RequestPieces pieces = RequestPieces.of(request);
    if (constant != null || !options.allows("dynamicUrl") || !pieces.prefix().startsWith(".")) {
      return url.with(walk.expr(url.callee()), List.of(request, walk.expr(url.arguments().get(1))));
    }
    Contexts.Match match = walk.contexts().match(request);
    ContextRequest context =
        new ContextRequest(
            match.recursive(),
            match.pattern(),
            comments.regex("webpackInclude"),
            comments.regex("webpackExclude"),
            ContextRequest.Mode.SYNC,
            ContextRequest.Result.EXPORTS,
            ChunkHints.NONE,
            null,
            match.critical());
    Expr files =
        found.require(
            found.request(DependencyKind.URL, match.folder(), request.pos()).withContext(context),
            url.pos());
    return toUrl(url.pos(), Trees.call(files, match.key()));
  }

  /** Gives the hint as soon as the module runs, which may be long before the URL is asked for. */
  private void addHint(String request, int pos, Map<String, String> link) {
    int part = found.part;
    found.part = Parts.ROOT;
    Dependency helper =
        found.request(DependencyKind.PROVIDED, Resources.OWN_SCHEME + "url-hint.js", pos);
    Dependency asset = found.request(DependencyKind.URL, request, pos).withAttributes(link);
    List<Property> attributes = new ArrayList<>();
    for (Map.Entry<String, String> attribute : link.entrySet()) {
      attributes.add(Trees.property(attribute.getKey(), Trees.string(attribute.getValue())));
    }
    Expr hint =
        Trees.call(
            found.require(helper.inBlock(Dependency.NO_BLOCK), Expr.NO_POS),
            found.require(asset.inBlock(Dependency.NO_BLOCK), Expr.NO_POS),
            Trees.object(attributes));
    found.prelude.add(Trees.statement(hint));
    found.part = part;
  }

  /** A folder is no asset: such a URL is only a base for others. */
  private static boolean isFolder(String request) {
    return request.equals(".")
        || request.equals("..")
        || (request.startsWith(".") && request.endsWith("/"));
  }

  Expr assetUrl(int pos, String request, int requestPos) {
    return toUrl(
        pos, found.require(found.request(DependencyKind.URL, request, requestPos), requestPos));
  }

  private Expr toUrl(int pos, Expr address) {
    if (options.parser().get("url").string("").equals("relative")) {
      return Trees.construct(found.runtime(pos, "U"), address).asPure();
    }
    return Trees.construct(found.global(pos, "URL"), address, found.runtime(Expr.NO_POS, "b"))
        .asPure();
  }

  /**
   * The arguments of a call or {@code new} whose first one is a module URL, if it starts a worker.
   *
   * @return null if it starts none
   */
  @Nullable List<Expr> workerArguments(
      Expr callee, boolean isCall, List<Expr> arguments, List<Comment> outerComments) {
    Expr address = arguments.get(0);
    Expr.New url = address instanceof Expr.New made ? made : null;
    Expr written = url == null ? address : url.arguments().get(0);
    String request =
        isMetaUrl(written) ? ownRequest() : walk.freeVariables().constantRequest(written);
    boolean isWorklet =
        isListed(options.parser().get("worklet").or(Value.FALSE), DEFAULT_WORKLETS, callee, isCall);
    boolean isWorker =
        isWorklet || isListed(options.parser().get("worker"), DEFAULT_WORKERS, callee, isCall);
    if (request == null || (url != null && !isStandardUrl(url)) || !isWorker) {
      return null;
    }
    MagicComments comments = new MagicComments(found, url == null ? List.of() : url.comments());
    ChunkHints hints = comments.hints(Value.UNDEFINED);
    comments.add(outerComments);
    if (comments.isIgnored()) {
      return null;
    }
    List<Expr> rewritten = new ArrayList<>(walk.exprs(arguments.subList(1, arguments.size())));
    Expr given = rewritten.isEmpty() ? null : rewritten.get(0);
    Value.Dict entry = comments.object("webpackEntryOptions");
    String name = comments.string("webpackChunkName");
    if (name == null) {
      name =
          entry.get("name") instanceof Value.Str entryName ? entryName.value() : nameOption(given);
    }
    // A worklet can load no script, so all of its code goes into one.
    entry = isWorklet ? entry.with("chunkLoading", Value.FALSE) : entry;
    int block = addWorker(request, written.pos(), hints.named(name), entry);
    Expr workerOptions = isWorklet ? given : withType(given);
    if (workerOptions != null && given != null) {
      rewritten.set(0, workerOptions);
    } else if (workerOptions != null) {
      rewritten.add(workerOptions);
    }
    rewritten.add(0, scriptUrl(address.pos(), block));
    return rewritten;
  }

  private @Nullable String ownRequest() {
    String file = FilePaths.name(options.resourcePath());
    return file.isEmpty() ? null : "./" + file.replace("#", "\0#") + options.query();
  }

  /**
   * Matches {@code Name}, {@code name()}, {@code Name from module} or {@code *variable.method()}.
   */
  private boolean matches(String form, Expr callee, boolean isCall) {
    int from = form.indexOf(" from ");
    String name = from < 0 ? form : form.substring(0, from);
    if (name.endsWith("()") != isCall) {
      return false;
    }
    name = isCall ? name.substring(0, name.length() - 2) : name;
    if (from >= 0) {
      return walk.imports.refersTo(callee, form.substring(from + " from ".length()), name);
    }
    if (name.startsWith("*") && MemberPath.root(callee) instanceof Expr.Identifier variable) {
      return name.equals(
          "*"
              + String.join(
                  ".", ExportPaths.join(List.of(variable.name()), MemberPath.names(callee))));
    }
    return name.equals(walk.names.dottedName(callee));
  }

  /** Whether the callee has one of the forms that a parser option lists, or else its defaults. */
  private boolean isListed(Value setting, List<String> defaults, Expr callee, boolean isCall) {
    if (setting.isFalse()) {
      return false;
    }
    for (String item : setting instanceof Value.Array ? setting.strings() : defaults) {
      for (String form : item.equals("...") ? defaults : List.of(item)) {
        if (matches(form, callee, isCall)) {
          return true;
        }
      }
    }
    return false;
  }

  private int addWorker(String request, int pos, ChunkHints hints, Value.Dict entry) {
    Dependency dependency = found.request(DependencyKind.WORKER, request, pos);
    int block =
        found.add(
            new AsyncBlock(
                AsyncBlock.Kind.WORKER,
                found.block,
                hints,
                request,
                dependency.start(),
                dependency.end(),
                entry.entries()));
    found.add(dependency.inBlock(block));
    return block;
  }

  /** The class of a worker. Node has no global one, so there it comes from its module. */
  Expr workerClass(Expr callee) {
    Target target = options.config().target();
    boolean isNodeOnly =
        target.node()
            && !target.web()
            && !target.electron()
            && !target.deno()
            && !target.bun()
            && !target.nwjs();
    if (!isNodeOnly || !walk.names.isGlobal(callee, "Worker")) {
      return walk.expr(callee);
    }
    Expr threads =
        Trees.call(walk.freeVariables().hostRequire(callee.pos()), Trees.string("worker_threads"));
    Expr missing = Trees.hasType(callee, "undefined");
    return Trees.conditional(missing, Trees.member(threads, "Worker"), callee);
  }

  private static @Nullable String nameOption(@Nullable Expr given) {
    if (given instanceof Expr.ObjectLiteral object) {
      for (Property property : object.properties()) {
        if ("name".equals(MemberPath.nameOf(property.key()))) {
          return Constants.string(property.value());
        }
      }
    }
    return null;
  }

  private Expr scriptUrl(int pos, int block) {
    Output output = options.config().output();
    Expr base =
        output.workerPublicPath().isEmpty()
            ? found.runtime(Expr.NO_POS, "p")
            : Trees.string(output.workerPublicPath());
    Expr file =
        Trees.call(
            found.runtime(Expr.NO_POS, "u"),
            found.placeholder(Expr.NO_POS, Marker.of(Marker.Kind.WORKER_CHUNK, block)));
    Expr url =
        Trees.construct(
            found.global(pos, "URL"),
            Trees.binary(base, BinaryOp.ADD, file),
            found.runtime(Expr.NO_POS, "b"));
    return output.trustedTypes() == null ? url : Trees.call(found.runtime(pos, "tu"), url);
  }

  /** The worker's options, with the {@code type} that its bundled script has; null for none. */
  private @Nullable Expr withType(@Nullable Expr given) {
    boolean isModule = options.config().output().module();
    Property type = Trees.property("type", isModule ? Trees.string("module") : Trees.undefined());
    if (given == null) {
      return isModule ? Trees.object(List.of(type)) : null;
    }
    if (given instanceof Expr.Str) {
      // The short form of a shared worker's name.
      return isModule ? Trees.object(List.of(Trees.property("name", given), type)) : given;
    }
    if (!(given instanceof Expr.ObjectLiteral object)) {
      Expr.Identifier value = found.declare("workerOptions", null);
      Expr named = Trees.object(List.of(Trees.property("name", value)));
      Expr asObject =
          Trees.conditional(Trees.hasType(Trees.assign(value, given), "string"), named, value);
      return Trees.invoke(
          found.global(Expr.NO_POS, "Object"),
          "assign",
          Trees.object(List.of()),
          asObject,
          Trees.object(List.of(type)));
    }
    List<Property> properties = new ArrayList<>();
    boolean mayHaveType = isModule;
    for (Property property : object.properties()) {
      boolean isType = "type".equals(MemberPath.nameOf(property.key()));
      mayHaveType |= isType || property.kind() == Property.Kind.SPREAD;
      if (!isType) {
        properties.add(property);
      }
    }
    if (mayHaveType) {
      properties.add(type);
    }
    return new Expr.ObjectLiteral(object.pos(), properties);
  }
}
