/**
 * The one immutable JavaScript tree that every stage shares, with its symbol table.
 *
 * <p>A node records only where it starts, as a byte offset, or {@link dev.sheaf.js.ast.Expr#NO_POS}
 * when it was generated. Parentheses are not kept: the printer puts back those that matter. Records
 * compare their whole subtree, so use {@code ==} and never make a node a map key. May import:
 * source.
 */
package dev.sheaf.js.ast;
