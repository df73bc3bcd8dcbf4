/**
 * Runs the real TypeScript compiler over a whole program, in a process of its own, for the checker
 * plugin and for {@code ts-loader}. Versions up to 6 are scripts that stay alive between builds;
 * version 7 is a native program.
 */
package dev.sheaf.loaders.typecheck;
