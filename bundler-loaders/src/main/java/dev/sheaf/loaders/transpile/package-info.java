/**
 * The loaders that compile TypeScript, JSX and new syntax. Each turns its settings into a {@code
 * Plan} for a file, and {@code Transpiler} alone decides whether our own transforms can carry that
 * out or the real compiler must run.
 */
package dev.sheaf.loaders.transpile;
