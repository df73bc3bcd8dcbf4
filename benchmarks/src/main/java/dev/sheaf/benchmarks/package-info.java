/** Times single stages on a warm JVM. Whole builds are timed by {@code benchmarks/run.mjs}. */
package dev.sheaf.benchmarks;
