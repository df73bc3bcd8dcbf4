package dev.sheaf.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.Id;
import dev.sheaf.config.Config;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.config.Template;
import dev.sheaf.graph.Module;
import dev.sheaf.naming.UrlText;
import dev.sheaf.sourcemap.MapPiece;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.Origin;
import java.util.ArrayList;
import java.util.List;

/** The {@code eval} devtools, under which each module is a script of its own to a debugger. */
public final class EvalDevtool {

  private final RenderInputs in;
  private final List<SourceMapOptions> requests = new ArrayList<>();

  EvalDevtool(RenderInputs in) {
    this.in = in;
    for (SourceMapOptions options : in.config().sourceMaps()) {
      if (isEval(options)) {
        requests.add(options);
      }
    }
  }

  public static boolean isEval(SourceMapOptions options) {
    return options.kind() == SourceMapOptions.Kind.EVAL
        || options.kind() == SourceMapOptions.Kind.EVAL_MAP;
  }

  static boolean isOn(Config config) {
    for (SourceMapOptions options : config.sourceMaps()) {
      if (isEval(options)) {
        return true;
      }
    }
    return false;
  }

  /** The body of a module's factory. */
  MappedText apply(int index, Id id, MappedText body) {
    Module module = in.graph().module(index);
    String resource = module.resource();
    if (resource != null && body.bytes().length > 0) {
      for (SourceMapOptions options : requests) {
        if (options.filter().accepts(resource)) {
          return evaluated(body, comments(index, resource, id, body, options));
        }
      }
    }
    return body;
  }

  private MappedText evaluated(MappedText body, String comments) {
    boolean trusted = in.output().trustedTypes() != null;
    // The factory may have no name for the runtime, but always gets it as its third argument.
    return MappedText.builder()
        .append(trusted ? "eval(arguments[2].ts(\"" : "eval(\"")
        .append(JsonBytes.escape(body.bytes()))
        .append(JsonBytes.escape(comments.getBytes(UTF_8)))
        .append(trusted ? "\"));" : "\");")
        .build();
  }

  private String comments(
      int module, String resource, Id id, MappedText body, SourceMapOptions options) {
    SourceNames names = new SourceNames(in.config().context(), options);
    String namespace = namespace(module, options);
    MapPiece map = body.map();
    if (options.kind() == SourceMapOptions.Kind.EVAL || map == null) {
      String url =
          names.of(resource, namespace, id.text())
              + (options.moduleFilenameTemplate() == null ? "?" : "");
      String usual = "\n\n//# sourceURL=[url]";
      return (options.kind() == SourceMapOptions.Kind.EVAL ? comment(options, usual) : usual)
          .replace("[url]", UrlText.ofUrl(url));
    }
    List<String> sources = new ArrayList<>();
    for (Origin origin : map.origins()) {
      String name = names.of(origin.name(), namespace, id.text());
      // Parts of one file, such as those of a Vue component, differ only in their queries.
      int query = origin.name().indexOf('?');
      sources.add(
          query >= 0 && options.moduleFilenameTemplate() == null
              ? name + origin.name().substring(query)
              : name);
    }
    String file = id.text().endsWith(".js") ? id.text() : id.text() + ".js";
    String debugId = options.debugIds() ? MapFile.debugIdOf(body.bytes()) : null;
    String url =
        MapFile.dataUrl(
            new MapFile(file, map, sources, debugId, options)
                .toJson(new QuotedSources(), null)
                .bytes());
    return "\n"
        + comment(options, "//# sourceMappingURL=[url]").replace("[url]", url)
        + "\n//# sourceURL=webpack-internal:///"
        + UrlText.ofUrl(id.text())
        + "\n";
  }

  private static String comment(SourceMapOptions options, String usual) {
    Template append = options.append();
    if (append == null) {
      return usual;
    }
    Value.Function function = append.function();
    return "\n"
        + (function == null ? append.text() : function.call(Value.emptyDict()).string(usual));
  }

  private String namespace(int module, SourceMapOptions options) {
    if (!options.namespace().contains("[")) {
      return options.namespace();
    }
    Chunk chunk = in.chunks().chunksOf(module).get(0);
    String id = in.ids().chunk(chunk).text();
    String name = chunk.name();
    return options.namespace().replace("[name]", name != null ? name : id).replace("[id]", id);
  }
}
