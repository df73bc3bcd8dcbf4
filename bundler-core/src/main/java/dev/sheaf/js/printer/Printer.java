package dev.sheaf.js.printer;

import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints trees. Placeholders must have been replaced before.
 *
 * <p>{@code names} gives the text for each symbol. A symbol that it does not cover, or for which it
 * holds null, keeps the name on its node. {@code source} is the text that the tree's positions
 * refer to; without it no mappings are made.
 */
public final class Printer {
  private Printer() {}

  /** Prints a whole file under its own names, with its hashbang and licence comments. */
  public static String print(Program program, PrintOptions options) {
    Output out = new Output(options, null, null);
    if (program.hashbang() != null) {
      out.put(program.hashbang());
      out.put('\n');
    }
    for (Comment license : program.licenseComments()) {
      out.put(license.text().replace("</script", "<\\/script"));
      out.put('\n');
    }
    StmtPrinter.lines(out, program.body());
    return out.finish().text();
  }

  /** Prints statements. The text can be followed by more: it keeps its last semicolon. */
  public static MappedText print(
      List<Stmt> statements,
      PrintOptions options,
      @Nullable String @Nullable [] names,
      @Nullable Source source) {
    return print(statements, options, names, source, null);
  }

  /** The same, noting where some variables' names go. It knows no import or export statement. */
  public static MappedText print(
      List<Stmt> statements,
      PrintOptions options,
      @Nullable String @Nullable [] names,
      @Nullable Source source,
      @Nullable NameSlots slots) {
    Output out = new Output(options, names, source);
    out.slots = slots;
    StmtPrinter.lines(out, statements);
    return out.finish();
  }
}
