package dev.sheaf.plugins.html;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Separators;
import dev.sheaf.loader.InlineRequest;
import dev.sheaf.source.Source;
import dev.sheaf.value.JsRegex;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds a page's template and runs it: in Java where that is enough, else as a bundled module. */
final class Templates {
  private static final String DEFAULT_TEMPLATE =
      """
      <!DOCTYPE html>
      <html>
        <head>
          <meta charset="utf-8">
          <title>TITLE</title>
        </head>
        <body>
        </body>
      </html>
      """;

  private final PageOptions options;
  private final Compilation compilation;
  private final Internals internals;
  private final ScriptSide scripts;
  private final String root;

  Templates(PageOptions options, Compilation compilation, ScriptSide scripts) {
    this.options = options;
    this.compilation = compilation;
    this.scripts = scripts;
    internals = Internals.of(compilation);
    root = FilePaths.of(compilation.compiler().context());
  }

  String render(Value files, Value tags) {
    Value content = options.get("templateContent");
    if (content instanceof Value.Function) {
      return scripts.render("The templateContent of " + HtmlPlugin.NAME, content, files, tags);
    }
    if (content instanceof Value.Str text) {
      return text.value();
    }
    String template = options.get("template").string("auto");
    if (template.equals("auto")) {
      template = "src/index.ejs";
      if (options.version() < 4 || !internals.files().isFile(FilePaths.resolve(root, template))) {
        return DEFAULT_TEMPLATE.replace("TITLE", Markup.escape(options.get("title").string("")));
      }
    }
    String resource = InlineRequest.parse(template, root).resource();
    String loaders = template.substring(0, template.length() - resource.length());
    String file = FilePaths.resolve(root, resource);
    boolean hasQuery = Separators.find(file, '?', 0, root) >= 0;
    String page = loaders.isEmpty() && !hasQuery ? fillWithoutScripts(file, files, tags) : null;
    if (page != null) {
      return page;
    }
    String request = (loaders.isEmpty() ? TemplateLoader.REQUEST + '!' : loaders) + file;
    String script = internals.bundleForExecution(request, files.get("publicPath").string(""));
    if (script == null) {
      throw new BuildFailure(
          "The template " + FilePaths.relative(root, file) + " could not be built");
    }
    return scripts.render(
        "The template " + FilePaths.relative(root, file), Value.of(script), files, tags);
  }

  private @Nullable String fillWithoutScripts(String file, Value files, Value tags) {
    String text = read(file);
    Value rules = compilation.compiler().options().get("module").get("rules");
    Value given = options.get("templateParameters");
    if (TemplateLoader.isScript(file) || mayApply(rules, file)) {
      return null;
    }
    boolean xhtml = options.get("xhtml").isTruthy();
    Value printedTags =
        Value.dict()
            .put("headTags", Tags.print(tags.get("headTags").items(), xhtml))
            .put("bodyTags", Tags.print(tags.get("bodyTags").items(), xhtml))
            .build();
    Value plugin =
        Value.dict()
            .put("options", options.all())
            .put("files", files)
            .put("tags", printedTags)
            .build();
    Value parameters =
        given instanceof Value.Function || given.isFalse()
            ? Value.UNDEFINED
            : Value.dict().put("htmlWebpackPlugin", plugin).build().withAll(given);
    return LodashTemplate.parse(text, options.version() < 4).fill(parameters);
  }

  private String read(String file) {
    try {
      return Source.of(file, internals.files().read(file)).text();
    } catch (IOException unreadable) {
      throw new BuildFailure(
          Diagnostic.error("Cannot read the template of " + HtmlPlugin.NAME + ", " + file)
              .hint("A relative path starts from the config's context."));
    }
  }

  /** False only if each rule plainly passes the file by; the nested build has the last word. */
  private static boolean mayApply(Value rules, String file) {
    for (Value rule : rules.items()) {
      boolean acts =
          rule.get("use").isPresent()
              || rule.get("loader").isPresent()
              || rule.get("type").isPresent();
      boolean passesBy =
          misses(rule.get("test"), file)
              || misses(rule.get("include"), file)
              || misses(rule.get("resourceQuery"), "")
              || hits(rule.get("exclude"), file);
      if (!passesBy
          && (acts || mayApply(rule.get("oneOf"), file) || mayApply(rule.get("rules"), file))) {
        return true;
      }
    }
    return false;
  }

  private static boolean misses(Value condition, String text) {
    for (Value item : condition.items()) {
      if (!(item instanceof Value.Regex || item instanceof Value.Str)) {
        return false;
      }
    }
    return condition.isPresent() && !hits(condition, text);
  }

  private static boolean hits(Value condition, String text) {
    for (Value item : condition.items()) {
      if ((item instanceof Value.Regex regex && JsRegex.of(regex).test(text))
          || (item instanceof Value.Str prefix && text.startsWith(prefix.value()))) {
        return true;
      }
    }
    return false;
  }
}
