/**
 * Builds that a Node script starts: {@code require("sheaf")}, and {@code sheaf exec}, under which
 * {@code require("webpack")} means the same. The script's process starts this JVM and is its main
 * script host. The files that Node loads before that are in {@code npm/}.
 */
package dev.sheaf.cli.node;
