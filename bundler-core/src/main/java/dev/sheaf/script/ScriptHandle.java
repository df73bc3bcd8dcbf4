package dev.sheaf.script;

import dev.sheaf.api.Value;

/** An object that lives in a script engine. */
record ScriptHandle(ScriptHost host, int id, String className) implements Value.Handle {}
