package dev.sheaf.js.printer;

import static java.util.Objects.requireNonNull;

import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import java.util.List;

/** Prints imports and exports. */
final class ModulePrinter {
  private ModulePrinter() {}

  static void importStmt(Output out, Stmt.Import stmt) {
    FunctionPrinter.keyword(
        out,
        switch (stmt.phase()) {
          case EVALUATION -> "import";
          case DEFER -> "import defer";
          case SOURCE -> "import source";
        });
    List<Stmt.ImportName> names = stmt.names();
    boolean inBraces = false;
    for (int i = 0; i < names.size(); i++) {
      String imported = names.get(i).imported();
      Pattern.Binding local = names.get(i).local();
      if (i > 0) {
        out.comma();
      }
      if (imported == null) {
        out.put('*');
        ExprPrinter.infix(out, "as");
      } else if (i > 0 || !imported.equals("default")) {
        if (!inBraces) {
          out.put('{');
          inBraces = true;
        }
        nameAs(out, imported, out.nameOf(local.symbol(), local.name()));
      }
      ObjectPrinter.pattern(out, local);
    }
    if (inBraces) {
      out.put('}');
    }
    if (!names.isEmpty()) {
      ExprPrinter.infix(out, "from");
    }
    request(out, stmt.from());
  }

  /** Prints {@code name as}, unless the name that follows is the same. */
  private static void nameAs(Output out, String name, String following) {
    if (!name.equals(following)) {
      name(out, name);
      ExprPrinter.infix(out, "as");
    }
  }

  private static void name(Output out, String name) {
    if (Identifiers.isName(name)) {
      out.word(name);
    } else {
      Literals.string(out, name);
    }
  }

  private static void request(Output out, Stmt.ModuleRequest request) {
    out.mark(request.pos());
    Literals.string(out, request.specifier());
    List<Stmt.ImportAttribute> attributes = request.attributes();
    if (!attributes.isEmpty()) {
      ExprPrinter.infix(out, "with");
      out.put('{');
      for (int i = 0; i < attributes.size(); i++) {
        separate(out, i);
        name(out, attributes.get(i).key());
        out.put(':');
        out.space();
        Literals.string(out, attributes.get(i).value());
      }
      out.put('}');
    }
    out.semicolon();
  }

  private static void separate(Output out, int index) {
    if (index > 0) {
      out.comma();
    }
  }

  static void exportDeclaration(Output out, Stmt.ExportDeclaration stmt) {
    FunctionPrinter.keyword(out, "export");
    StmtPrinter.print(out, stmt.declaration());
  }

  static void exportDefault(Output out, Stmt.ExportDefault stmt) {
    FunctionPrinter.keyword(out, "export default");
    if (stmt.value() instanceof Stmt.Expression expression) {
      out.exportDefaultStart = out.size;
      ExprPrinter.item(out, expression.value());
      out.semicolon();
    } else {
      StmtPrinter.print(out, stmt.value());
    }
  }

  static void exportNames(Output out, Stmt.ExportNames stmt) {
    FunctionPrinter.keyword(out, "export");
    out.put('{');
    for (int i = 0; i < stmt.names().size(); i++) {
      Stmt.ExportName name = stmt.names().get(i);
      separate(out, i);
      ExprPrinter.item(out, name.local());
      if (!name.exported().equals(out.nameOf(name.local().symbol(), name.local().name()))) {
        ExprPrinter.infix(out, "as");
        name(out, name.exported());
      }
    }
    out.put('}');
    out.semicolon();
  }

  static void exportFrom(Output out, Stmt.ExportFrom stmt) {
    FunctionPrinter.keyword(out, "export");
    List<Stmt.Reexport> names = stmt.names();
    if (names.size() == 1 && names.get(0).imported() == null) {
      out.put('*');
      ExprPrinter.infix(out, "as");
      name(out, names.get(0).exported());
    } else {
      out.put('{');
      for (int i = 0; i < names.size(); i++) {
        separate(out, i);
        nameAs(out, requireNonNull(names.get(i).imported()), names.get(i).exported());
        name(out, names.get(i).exported());
      }
      out.put('}');
    }
    ExprPrinter.infix(out, "from");
    request(out, stmt.from());
  }

  static void exportAll(Output out, Stmt.ExportAll stmt) {
    FunctionPrinter.keyword(out, "export");
    out.put('*');
    ExprPrinter.infix(out, "from");
    request(out, stmt.from());
  }
}
