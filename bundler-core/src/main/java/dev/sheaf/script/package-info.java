/**
 * Runs JavaScript: users' configs, loaders and plugins, and tools such as Babel.
 *
 * <p>{@link dev.sheaf.script.Scripts} is the way in. It hands out {@link
 * dev.sheaf.script.ScriptHost}s, each of which is one JavaScript context behind one two-way,
 * re-entrant protocol, whichever engine runs it. The JavaScript side is in the resources under
 * {@code dev/sheaf/host}; start with {@code script/host.js}. A build that needs no script starts no
 * engine.
 */
package dev.sheaf.script;
