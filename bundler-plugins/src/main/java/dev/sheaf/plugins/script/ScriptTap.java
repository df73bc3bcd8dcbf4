package dev.sheaf.plugins.script;

import dev.sheaf.api.Value;

/**
 * A tap that a JavaScript plugin has added.
 *
 * @param hook the Java hook that is to call it
 * @param index how JavaScript finds its function again
 */
record ScriptTap(String hook, String name, int stage, int index) {
  static ScriptTap of(Value tap) {
    return new ScriptTap(
        tap.get("hook").string(""),
        tap.get("name").string("without a name"),
        (int) tap.get("stage").number(0),
        (int) tap.get("index").number(0));
  }
}
