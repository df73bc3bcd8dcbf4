package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.TsDeclaration;
import org.jspecify.annotations.Nullable;

/** What a name stands for in one scope. */
final class Declaration {
  final Scopes.Slot slot;
  final int scope;

  /** The declaration of the same name that this one hides. */
  final @Nullable Declaration hidden;

  /** {@link Symbols#NONE} for a name that has an {@link #owner}. */
  int symbol;

  /** Whether it tolerates no other declaration of its name, as {@code let} does. */
  boolean lexical;

  /** A function in a block of sloppy code, which may be declared again. */
  boolean sloppyFunction;

  /** Whether any value mentions it, even in a dead branch. TypeScript drops other imports. */
  boolean mentioned;

  /** The variable that holds the TypeScript namespace or enum of which this is a property. */
  @Nullable String owner;

  /** What is known to be inside, if it is a TypeScript namespace or enum. */
  @Nullable TsMembers members;

  /** The TypeScript statement that is to create the variable, if one is. */
  @Nullable TsDeclaration creator;

  /** The raw initializer of a TypeScript {@code const}, which an enum member may refer to. */
  @Nullable Expr constant;

  /**
   * The dotted path from a global that the variable was last given, such as {@code process.env}.
   */
  @Nullable String aliasOf;

  Declaration(Scopes.Slot slot, int scope, int symbol) {
    this.slot = slot;
    this.scope = scope;
    this.hidden = slot.visible;
    this.symbol = symbol;
  }
}
