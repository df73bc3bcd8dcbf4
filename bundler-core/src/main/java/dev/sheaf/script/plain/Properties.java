package dev.sheaf.script.plain;

import java.util.Map;

/** Reads and writes the properties of each kind of value. */
final class Properties {
  private Properties() {}

  static Datum read(Interpreter run, Datum object, String key) {
    if (object instanceof Datum.Dict dict) {
      return dict.get(key);
    }
    if (object instanceof Datum.Native owner && owner.members().get(key) != null) {
      return owner.members().get(key);
    }
    if (object instanceof Datum.Provided provided) {
      return member(run, provided.name(), key);
    }
    if (object instanceof Datum.ModuleObject module && key.equals("exports")) {
      return module.file().exports;
    }
    if (object instanceof Datum.Meta meta) {
      return meta.file().meta(key);
    }
    if (object instanceof Datum.Array array && Datum.indexOf(key) >= 0) {
      return Datum.at(array.items(), Datum.indexOf(key));
    }
    if (key.equals("length")) {
      return Datum.of(object.isString() ? object.string().length() : object.items().size());
    }
    throw new NeedsEngine("the property '" + key + "'");
  }

  /** Only members that we have can be read, since a script may test for one. */
  private static Datum member(Interpreter run, String owner, String key) {
    String name = owner + "." + key;
    Datum found;
    if (NodeFunctions.provides(name)) {
      found = run.node.member(name);
    } else if (GlobalFunctions.has(name) || WebpackMerge.has(name)) {
      found = new Datum.Provided(name);
    } else {
      found = PluginClasses.member(owner, key);
    }
    if (found == null) {
      throw new NeedsEngine("'" + name + "'");
    }
    return found;
  }

  static void write(Interpreter run, Datum object, String key, Datum value) {
    if (object == run.node.variables) {
      run.node.variables.put(key, Datum.of(value.text()));
    } else if (object instanceof Datum.Dict dict) {
      dict.put(key, value);
    } else if (object instanceof Datum.ModuleObject module && key.equals("exports")) {
      module.file().exports = value;
    } else if (Datum.indexOf(key) >= 0 && Datum.indexOf(key) < object.items().size()) {
      object.items().set(Datum.indexOf(key), value);
    } else {
      throw new NeedsEngine("an assignment to the property '" + key + "'");
    }
  }

  /** Does what spreading the source into an object does. */
  static void copy(Datum source, Datum.Dict target) {
    if (source instanceof Datum.Primitive && !(source.isString() && source.isTruthy())) {
      return;
    }
    for (Map.Entry<String, Datum> field : source.fields().entrySet()) {
      target.put(field.getKey(), field.getValue());
    }
  }
}
