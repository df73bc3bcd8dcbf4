/**
 * Checks types with the real TypeScript compiler, in a process of its own, while the build runs.
 */
package dev.sheaf.plugins.typecheck;
