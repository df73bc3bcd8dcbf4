package dev.sheaf.fuzz;

import dev.sheaf.api.Content;
import dev.sheaf.css.Part;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.compile.DefaultStyles;
import dev.sheaf.css.minify.CssMinifier;
import dev.sheaf.css.print.CssWriter;
import dev.sheaf.css.print.SheetPrinter;
import dev.sheaf.source.Source;
import java.util.List;

/** CSS is compiled as each type of module and printed, and is minified twice. */
public final class StyleTarget {
  private StyleTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Source source = Source.of("input.css", input);
    for (String type : List.of("css", "css/module", "css/global")) {
      Stylesheet sheet =
          Outcomes.resultOrRefusal(
              () -> DefaultStyles.compile(null, source, type, "input.css", true));
      if (sheet != null) {
        print(sheet);
      }
    }
    Content once = Outcomes.resultOrRefusal(() -> CssMinifier.minify("a", Content.of(input), true));
    if (once != null) {
      Outcomes.readingOwn(once.text(), () -> CssMinifier.minify("a", once, true));
    }
  }

  private static void print(Stylesheet sheet) {
    CssWriter writer = new CssWriter(true);
    new SheetPrinter(sheet, writer) {
      @Override
      protected void print(Part part) {
        out.append("x");
      }
    }.print();
    writer.finish();
  }
}
