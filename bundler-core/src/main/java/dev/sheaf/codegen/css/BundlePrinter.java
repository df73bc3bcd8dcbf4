package dev.sheaf.codegen.css;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.codegen.css.ImportPlan.Inclusion;
import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.Part;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.print.CssWriter;
import dev.sheaf.css.print.SheetPrinter;
import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.sourcemap.MappedText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints the files of an {@link ImportPlan}, with their addresses and imported values filled in.
 */
final class BundlePrinter {
  private final GraphSheets sheets;
  private final ImportPlan plan;
  private final Stylesheets.Options options;
  private final List<Diagnostic> diagnostics;
  private final CssWriter out;

  BundlePrinter(
      GraphSheets sheets,
      ImportPlan plan,
      Stylesheets.Options options,
      List<Diagnostic> diagnostics) {
    this.sheets = sheets;
    this.plan = plan;
    this.options = options;
    this.diagnostics = diagnostics;
    out = new CssWriter(options.sourceMap());
  }

  MappedText print() {
    if (plan.declaresCharset) {
      out.append("@charset \"UTF-8\";\n");
    }
    for (Inclusion root : plan.roots) {
      if (ImportPlan.imports(root.sheet).isEmpty()) {
        printOpeningRules();
      }
      print(root);
    }
    return out.finish();
  }

  /** They must precede all rules, but may follow the first file's {@code @layer} statements. */
  private void printOpeningRules() {
    while (!plan.openingRules.isEmpty()) {
      out.append(plan.openingRules.pop());
    }
  }

  private void print(Inclusion inclusion) {
    if (options.pathinfo()) {
      String name = sheets.graph().module(inclusion.module).name();
      out.append("/* " + Escapes.commentText(name.substring(name.lastIndexOf('!') + 1)) + " */\n");
    }
    new FilePrinter(inclusion).print();
    out.endLine();
  }

  private final class FilePrinter extends SheetPrinter {
    private final Inclusion inclusion;
    private int importsSeen;

    FilePrinter(Inclusion inclusion) {
      super(inclusion.sheet, BundlePrinter.this.out);
      this.inclusion = inclusion;
      for (Stylesheet.Export export : sheet.exports()) {
        for (Part part : export.value()) {
          if (part instanceof Part.Name name) {
            importedValue(name); // Nothing else would notice a composed class that is missing.
          }
        }
      }
    }

    @Override
    protected void print(Part part) {
      if (part instanceof Part.Url url) {
        out.append(Escapes.url(address(url)));
      } else if (part instanceof Part.PublicPath) {
        out.append(publicPath());
      } else if (part instanceof Part.Name name) {
        out.append(importedValue(name));
      } else if (part instanceof Part.Import || part instanceof Part.ExternalImport) {
        printOpeningRules();
        Inclusion imported = inclusion.children.get(importsSeen++);
        if (part instanceof Part.Import local) {
          printImport(local, imported);
        }
      }
    }

    private void printImport(Part.Import rule, @Nullable Inclusion imported) {
      requireStylesheet(rule.request());
      ImportConditions conditions = rule.conditions();
      if (imported == null && conditions.layer() == null) {
        return;
      }
      out.endLine();
      int blocks = 0;
      for (String heading : conditions.asBlockHeadings()) {
        out.append(heading + " {\n");
        blocks++;
      }
      if (imported != null) {
        BundlePrinter.this.print(imported);
        resume();
      }
      out.append("}\n".repeat(blocks));
    }

    private String importedValue(Part.Name name) {
      String value = sheets.importedValue(inclusion.module, name);
      if (value == null && requireStylesheet(name.request())) {
        report(
            name.request(),
            Diagnostic.warning("This file has no class or value named '" + name.name() + "'"));
      }
      return value == null ? "" : value;
    }

    /** Whether a request led to a stylesheet. If it led to something else, that is an error. */
    private boolean requireStylesheet(int request) {
      ModuleContent content = contentOf(request);
      if (content != null && !(content instanceof ModuleContent.Style)) {
        report(
            request,
            Diagnostic.error("This file's loaders do not make it an extracted stylesheet")
                .hint("Give both files the same loaders."));
      }
      return content instanceof ModuleContent.Style;
    }

    private String publicPath() {
      String own = sheet.publicPath();
      return own == null ? options.publicPath() : own;
    }

    private String address(Part.Url url) {
      ModuleContent content = contentOf(url.request());
      if (content == null) {
        return "data:,";
      }
      String address = FileAddresses.of(content, publicPath());
      if (address == null) {
        report(
            url.request(),
            Diagnostic.error("A stylesheet needs this file's address, but its loaders make it code")
                .hint(
                    "Give it the type 'asset/resource' in a rule, or limit the loaders' rule with 'issuer'."));
        return "data:,";
      }
      boolean hasQuery = address.indexOf('?') >= 0 || address.startsWith("data:");
      String fragment = url.fragment();
      return address + (hasQuery && fragment.startsWith("?") ? fragment.substring(1) : fragment);
    }

    /** Null for a module that is missing or has failed, which is reported elsewhere, or ignored. */
    private @Nullable ModuleContent contentOf(int request) {
      int target = sheets.target(inclusion.module, request);
      ModuleContent content = target < 0 ? null : sheets.graph().module(target).content();
      boolean absent =
          content instanceof ModuleContent.Failed || content instanceof ModuleContent.Empty;
      return absent ? null : content;
    }

    private void report(int request, Diagnostic diagnostic) {
      StyleRequest place = sheet.requests().get(request);
      Diagnostic placed = diagnostic.at(sheet.source().location(place.start(), place.end()));
      if (!diagnostics.contains(placed)) {
        diagnostics.add(placed);
      }
    }
  }
}
