/**
 * Turns CSS text into a tree of rules, declarations and tokens, as CSS Syntax Level 3 describes it.
 * The tree knows no property and no selector, so new CSS needs no change here.
 */
package dev.sheaf.css.syntax;
