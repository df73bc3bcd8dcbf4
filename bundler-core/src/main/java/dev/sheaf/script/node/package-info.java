/**
 * Node as a script engine: a child process that talks over a Unix socket, so that its standard
 * output stays the scripts' own.
 */
package dev.sheaf.script.node;
