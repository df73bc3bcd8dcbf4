package dev.sheaf.js.parser;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;

/** The first syntax error of a file. */
final class SyntaxFailure extends BuildFailure {
  private static final long serialVersionUID = 1;

  final int pos;

  SyntaxFailure(int pos, Diagnostic diagnostic) {
    super(diagnostic);
    this.pos = pos;
  }

  SyntaxFailure hint(String text) {
    return new SyntaxFailure(pos, diagnostics().get(0).hint(text));
  }
}
