/**
 * GraalJS as a script engine, inside this JVM. The only package that imports Polyglot.
 *
 * <p>Scripts get one host function, {@link dev.sheaf.script.graal.SystemCalls}. Node's modules are
 * built on it in the resources under {@code dev/sheaf/host/node}.
 */
package dev.sheaf.script.graal;
