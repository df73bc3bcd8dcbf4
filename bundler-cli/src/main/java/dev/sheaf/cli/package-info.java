/** The command line: it finds the config files, applies the flags, runs a command and prints. */
package dev.sheaf.cli;
