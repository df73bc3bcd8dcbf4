package dev.sheaf.loaders.style;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.SourceMap;
import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.Part;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.print.CssWriter;
import dev.sheaf.css.print.SheetPrinter;
import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.SourceMaps;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints a stylesheet as the JavaScript module that {@code css-loader} documents: a list of {@code
 * [id, css, media, map, supports, layer]}, with the local names beside it.
 */
final class ListModulePrinter {
  private static final String RUNTIME = Json.quote("sheaf:styles/list.js");

  private final Stylesheet sheet;
  private final CssLoaderOptions options;
  private final @Nullable CssModuleScoping scoping;
  private final LoaderCall call;
  private final StringBuilder code = new StringBuilder();
  private final boolean named;
  private boolean hasList;

  /** A part of the CSS that is known only at run time, and where it belongs in the text. */
  private record Gap(int offset, Part part) {}

  ListModulePrinter(
      Stylesheet sheet,
      CssLoaderOptions options,
      @Nullable CssModuleScoping scoping,
      LoaderCall call) {
    this.sheet = sheet;
    this.options = options;
    this.scoping = scoping;
    this.call = call;
    named = options.esModule() && sheet.exportFormat() == Stylesheet.ExportFormat.NAMED;
  }

  /** The module that a server needs: the names, without the CSS. */
  String namesOnly() {
    requests();
    if (named) {
      namedExports();
    } else {
      defaultExport(namesObject());
    }
    return code.toString();
  }

  String list(boolean maps) {
    hasList = true;
    load("createList", RUNTIME);
    requests();
    code.append("var list = createList();\n");
    entries(maps);
    if (named) {
      namedExports();
    } else if (!sheet.exports().isEmpty() || (scoping != null && options.version() >= 4)) {
      code.append("list.locals = ").append(namesObject()).append(";\n");
    }
    defaultExport(
        switch (options.exportType()) {
          case "string" -> "list.toString()";
          case "css-style-sheet" -> "createList.toStyleSheet(list)";
          default -> "list";
        });
    return code.toString();
  }

  private void requests() {
    for (int i = 0; i < sheet.requests().size(); i++) {
      StyleRequest request = sheet.requests().get(i);
      String quoted = Json.quote(request.request());
      if (request.kind() == StyleRequest.Kind.URL) {
        code.append("var request" + i + " = new URL(" + quoted + ", import.meta.url);\n");
      } else if (request.kind() == StyleRequest.Kind.NAMES && named) {
        code.append("import * as names" + i + " from " + quoted + ";\n");
        if (hasList) {
          load("request" + i, quoted);
        }
      } else {
        load("request" + i, quoted);
      }
    }
  }

  private void load(String variable, String quotedRequest) {
    code.append(
        options.esModule()
            ? "import " + variable + " from " + quotedRequest + ";\n"
            : "var " + variable + " = require(" + quotedRequest + ");\n");
  }

  private void defaultExport(String expression) {
    code.append(options.esModule() ? "export default " : "module.exports = ");
    code.append(expression).append(";\n");
  }

  private void entries(boolean maps) {
    List<Gap> gaps = new ArrayList<>();
    CssWriter writer = new CssWriter(maps);
    new SheetPrinter(sheet, writer) {
      @Override
      protected void print(Part part) {
        if (part instanceof Part.Namespace namespace) {
          out.append(namespace.rule());
        } else {
          gaps.add(new Gap(out.size(), part));
        }
      }
    }.print();
    MappedText text = writer.finish();
    for (int i = 0; i < sheet.requests().size(); i++) {
      if (sheet.requests().get(i).kind() == StyleRequest.Kind.NAMES) {
        code.append("list.i(request" + i + ", \"\", true);\n");
      }
    }
    StringBuilder css = new StringBuilder();
    int copied = 0;
    for (Gap gap : gaps) {
      String before = new String(text.bytes(), copied, gap.offset() - copied, UTF_8);
      copied = gap.offset();
      css.append(Json.quote(before)).append(" + ");
      if (gap.part() instanceof Part.Url || gap.part() instanceof Part.Name) {
        css.append(expression(gap.part())).append(" + ");
      } else {
        importEntry(gap.part(), before);
      }
    }
    css.append(Json.quote(new String(text.bytes(), copied, text.bytes().length - copied, UTF_8)));
    SourceMap map = text.sourceMap();
    String mapArgument =
        map == null ? "" : ", " + Json.stringify(SourceMaps.toValue(portable(map), null));
    code.append("list.push([module.id, " + css + ", \"\"" + mapArgument + "]);\n");
  }

  /**
   * Adds an import to the list, ahead of the file's own entry.
   *
   * @param before the text since the previous import; its layer statements must keep their lead
   */
  private void importEntry(Part part, String before) {
    if (before.contains("@layer")) {
      code.append("list.push([module.id, " + Json.quote(before) + ", \"\"]);\n");
    }
    if (part instanceof Part.ExternalImport external) {
      String rule =
          "@import " + Escapes.url(external.url()) + external.conditions().asImportSuffix() + ";";
      code.append("list.push([module.id, " + Json.quote(rule) + ", \"\"]);\n");
    } else if (part instanceof Part.Import local) {
      ImportConditions conditions = local.conditions();
      code.append("list.i(request" + local.request() + ", " + literal(conditions.media()));
      code.append(
          ", false, "
              + literal(conditions.supports())
              + ", "
              + literal(conditions.layer())
              + ");\n");
    }
  }

  private static String literal(@Nullable String text) {
    return text == null ? "undefined" : Json.quote(text);
  }

  /** No absolute path may reach a bundle. */
  private SourceMap portable(SourceMap map) {
    List<String> sources = new ArrayList<>();
    for (String source : map.sources()) {
      sources.add(
          FilePaths.isAbsolute(source)
              ? "webpack://" + FilePaths.relativeRequest(call.rootFolder(), source)
              : source);
    }
    return new SourceMap(sources, map.sourcesContent(), map.names(), map.mappings());
  }

  private String expression(Part part) {
    if (part instanceof Part.Url url) {
      return "createList.url(request" + url.request() + ", " + Json.quote(url.fragment()) + ")";
    }
    if (part instanceof Part.Name name && scoping != null) {
      String holder =
          named
              ? "names" + name.request()
              : "request" + name.request() + (hasList ? ".locals" : "");
      return holder + "[" + Json.quote(scoping.exportNames(name.name()).get(0)) + "]";
    }
    return Json.quote(((Part.Text) part).text());
  }

  private String value(Stylesheet.Export export) {
    List<String> terms = new ArrayList<>();
    for (Part part : export.value()) {
      terms.add(expression(part));
    }
    return terms.isEmpty() ? "\"\"" : String.join(" + ", terms);
  }

  private String namesObject() {
    StringBuilder object = new StringBuilder("{");
    for (Stylesheet.Export export : sheet.exports()) {
      object.append(object.length() > 1 ? ",\n  " : "\n  ");
      object.append(Json.quote(export.name())).append(": ").append(value(export));
    }
    return object.append("\n}").toString();
  }

  private void namedExports() {
    for (int i = 0; i < sheet.exports().size(); i++) {
      Stylesheet.Export export = sheet.exports().get(i);
      code.append("var local" + i + " = " + value(export) + ";\n");
      code.append("export { local" + i + " as " + Json.quote(export.name()) + " };\n");
    }
  }
}
