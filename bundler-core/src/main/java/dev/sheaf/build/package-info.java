/**
 * Runs the stages. A {@link dev.sheaf.build.Session} is one command; it has a {@link
 * dev.sheaf.build.ConfigCompiler} for each config, which makes a {@link dev.sheaf.build.Build} each
 * time it runs. {@link dev.sheaf.build.Pipeline} is the list of stages, and the place to start
 * reading.
 */
package dev.sheaf.build;
