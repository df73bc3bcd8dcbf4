/**
 * A warm process that builds for thin clients. The launcher starts {@link
 * dev.sheaf.cli.daemon.Client}, which loads none of the bundler's classes and starts {@link
 * dev.sheaf.cli.daemon.Server} if there is none.
 */
package dev.sheaf.cli.daemon;
