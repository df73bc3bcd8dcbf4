package dev.sheaf.graph;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.config.Mode;
import dev.sheaf.css.Part;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.compile.DefaultStyles;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.naming.Hasher;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;

/** Makes modules of stylesheets. */
final class StyleBodies {
  private StyleBodies() {}

  /** What is laid over the config's {@code resolve} for {@code @import} and {@code composes}. */
  static Value importOptions() {
    return Value.dict()
        .put("preferRelative", true)
        .put("fullySpecified", false)
        .put("extensions", Value.ofStrings(List.of(".css", "...")))
        .put("mainFields", Value.ofStrings(List.of("css", "style", "...")))
        .put("mainFiles", Value.ofStrings(List.of("index")))
        .put("conditionNames", Value.ofStrings(List.of("style", "...")))
        .build();
  }

  /** Compiles a module of one of the {@code css} types. */
  static Module.Body compile(LoaderChain chain, Content text) {
    String path = chain.plan().nominalResource().path();
    boolean readable = chain.services().config().mode() != Mode.PRODUCTION;
    String relative = FilePaths.relative(chain.services().root(), path);
    return of(
        DefaultStyles.compile(
                ScriptCache.storeOf(chain.services()),
                Source.of(path, text.bytes()),
                chain.type(),
                relative,
                readable)
            .withOrigin(text.sourceMap()));
  }

  static Module.Body of(Stylesheet sheet) {
    List<Dependency> dependencies = new ArrayList<>();
    for (StyleRequest request : sheet.requests()) {
      dependencies.add(dependency(request));
    }
    return new Module.Body(
        new ModuleContent.Style(sheet),
        dependencies,
        List.of(),
        summary(sheet),
        sheet.source().bytes().length,
        fingerprint(sheet));
  }

  private static Dependency dependency(StyleRequest request) {
    DependencyKind kind =
        switch (request.kind()) {
          case IMPORT -> DependencyKind.CSS_IMPORT;
          case NAMES -> DependencyKind.CSS_NAMES;
          case URL, IMPORTED_URL -> DependencyKind.CSS_URL;
        };
    Dependency dependency = Dependency.at(kind, request.request(), request.start(), request.end());
    return request.kind() == StyleRequest.Kind.IMPORTED_URL
        ? dependency.inCategory(DependencyKind.REQUIRE.category())
        : dependency;
  }

  /** The same text gives other class names under other options, so the edits count too. */
  private static long fingerprint(Stylesheet sheet) {
    Hasher hasher = Hasher.quick().addContent(sheet.source().bytes());
    hasher.addField(sheet.exportFormat().name()).addField(String.valueOf(sheet.publicPath()));
    for (Stylesheet.Edit edit : sheet.edits()) {
      hasher.add(edit.start());
      addText(edit.parts(), hasher);
    }
    for (Stylesheet.Export export : sheet.exports()) {
      addText(export.value(), hasher.addField(export.name()));
    }
    return Hasher.fingerprint(hasher.finish());
  }

  private static void addText(List<Part> parts, Hasher hasher) {
    for (Part part : parts) {
      hasher.addField(part instanceof Part.Text text ? text.text() : "");
    }
  }

  private static ModuleSummary summary(Stylesheet sheet) {
    Stylesheet.ExportFormat format = sheet.exportFormat();
    if (format == Stylesheet.ExportFormat.COMMONJS) {
      return ModuleSummary.opaque();
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; format != Stylesheet.ExportFormat.DEFAULT && i < sheet.exports().size(); i++) {
      names.add(sheet.exports().get(i).name());
    }
    if (format != Stylesheet.ExportFormat.NAMED && !names.contains("default")) {
      names.add("default");
    }
    return ModuleSummary.synthetic(ExportsType.NAMESPACE, names, false, true);
  }
}
