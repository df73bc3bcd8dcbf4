package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The TypeScript declarations that matter at run time. The parser skips plain types. */
public sealed interface TsDeclaration {
  /** An {@code ambient} enum was written with {@code declare}, and only gives constants. */
  record Enumeration(
      Pattern.Binding name, List<EnumMember> members, boolean constant, boolean ambient)
      implements TsDeclaration {}

  record EnumMember(int pos, String name, @Nullable Expr init) {}

  /** A namespace that holds values. {@code namespace A.B} is an exported B inside A. */
  record Namespace(Pattern.Binding name, List<Stmt> body) implements TsDeclaration {}

  /** {@code import name = require("x")} or {@code import name = A.B}. */
  record ImportAlias(Pattern.Binding name, Expr value) implements TsDeclaration {}

  /** {@code export = value}. */
  record ExportAssignment(Expr value) implements TsDeclaration {}
}
