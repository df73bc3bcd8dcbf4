/**
 * Differential tests: seeded generators write programs and module graphs, and Node must print the
 * same for each before and after Sheaf has minified, lowered or bundled it.
 *
 * <p>Generated code reports through the globals of {@code run-programs.cjs}. It never looks at what
 * a minifier may change: the name or text of a function, or the message of an error.
 */
package dev.sheaf.differential;
