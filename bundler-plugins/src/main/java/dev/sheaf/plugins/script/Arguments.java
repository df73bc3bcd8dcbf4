package dev.sheaf.plugins.script;

import dev.sheaf.api.Value;
import java.util.List;

/** The arguments of a call from JavaScript. Missing ones are undefined. */
record Arguments(List<Value> values) {
  Value get(int index) {
    return index < values.size() ? values.get(index) : Value.UNDEFINED;
  }

  String text(int index) {
    return get(index).string("");
  }

  int integer(int index) {
    return (int) get(index).number(0);
  }
}
