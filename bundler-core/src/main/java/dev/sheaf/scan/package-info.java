/**
 * Finds out what one parsed module asks for and offers. Every form that bundlers give a meaning to
 * ({@code import}, {@code require}, {@code define}, {@code import.meta}, {@code new URL} and so on)
 * becomes a {@link dev.sheaf.scan.Dependency} and a placeholder in the tree, and everything that
 * linking needs goes into a tree-free {@link dev.sheaf.scan.ModuleSummary}. The result depends only
 * on the module's own text and options, and on the folders that {@code import.meta.glob} lists:
 * this package never sees another module.
 */
package dev.sheaf.scan;
