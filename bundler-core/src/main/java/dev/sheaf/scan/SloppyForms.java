package dev.sheaf.scan;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.SymbolKind;
import org.jspecify.annotations.Nullable;

/** Reports what works in a sloppy script but throws once it is part of an ES module's output. */
final class SloppyForms {
  private final Findings found;
  private final Diagnostic.Severity severity;

  private SloppyForms(Findings found, Diagnostic.Severity severity) {
    this.found = found;
    this.severity = severity;
  }

  /** Null when the module keeps its own strictness, or the check is switched off. */
  static @Nullable SloppyForms ifReported(Program program, Findings found, ScanOptions options) {
    if (!options.config().output().module() || program.isStrict()) {
      return null;
    }
    Value setting = options.parser().get("strictModeViolations");
    boolean isError = setting.string("warn").equals("error");
    return setting.isFalse()
        ? null
        : new SloppyForms(found, isError ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING);
  }

  void checkRead(Expr chain) {
    String name = MemberPath.names(chain).get(0);
    if ((name.equals("callee") || name.equals("caller"))
        && MemberPath.root(chain) instanceof Expr.Identifier root
        && root.symbol() >= 0
        && found.symbols().kind(root.symbol()) == SymbolKind.ARGUMENTS) {
      report(chain.pos(), "Reading arguments." + name);
    }
  }

  void checkWrite(Expr.Identifier target) {
    String name = target.name();
    boolean isConstant = name.equals("undefined") || name.equals("NaN") || name.equals("Infinity");
    if (isConstant && (target.symbol() < 0 || found.symbols().isUnbound(target.symbol()))) {
      report(target.pos(), "Assigning to " + name);
    }
  }

  void report(int pos, String form) {
    String message = form + " fails in strict mode, and all of an ES module's output is strict";
    found.report(Diagnostic.warning(message).withSeverity(severity), pos);
  }
}
