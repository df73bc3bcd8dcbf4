package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds a name that is exported twice. The parser cannot, since one of the two may be a type. */
final class TsExports {
  private final Scopes scopes;
  private final Set<String> names = new HashSet<>();

  private TsExports(Scopes scopes) {
    this.scopes = scopes;
  }

  /** Takes the statements that are left when the types are gone. */
  static void check(List<Stmt> body, Symbols symbols, Scopes scopes) {
    TsExports exports = new TsExports(scopes);
    for (Stmt stmt : body) {
      if (stmt instanceof Stmt.ExportDefault) {
        exports.add("default", stmt.pos());
      } else if (stmt instanceof Stmt.ExportNames list) {
        for (Stmt.ExportName name : list.names()) {
          if (symbols.kind(name.local().symbol()) != SymbolKind.IMPORT) { // That may be a type.
            exports.add(name.exported(), name.local().pos());
          }
        }
      }
    }
  }

  private void add(String name, int pos) {
    if (!names.add(name)) {
      throw scopes.error(Math.max(0, pos), "'" + name + "' is exported twice");
    }
  }
}
