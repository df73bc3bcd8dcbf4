package dev.sheaf.css;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stylesheets whose requests are resolved. Modules are named by their index in the graph. */
public interface LinkedSheets {
  /** The module's stylesheet, or null if the module is something else. */
  @Nullable Stylesheet sheet(int module);

  /** The module that {@code sheet(module).requests().get(request)} leads to, or -1 for none. */
  int target(int module, int request);

  /**
   * The strings that a stylesheet exports to JavaScript, in order. Names composed from other files
   * are filled in, so the module needs no import at run time.
   */
  default Map<String, String> exportedValues(int module) {
    Map<String, String> values = new LinkedHashMap<>();
    Stylesheet sheet = sheet(module);
    if (sheet != null) {
      for (Stylesheet.Export export : sheet.exports()) {
        values.put(export.name(), join(module, export, noExports()));
      }
    }
    return values;
  }

  /** The value that a module imports by this name, or null if the other file exports none. */
  default @Nullable String importedValue(int module, Part.Name name) {
    return follow(module, name, noExports());
  }

  private @Nullable String follow(int module, Part.Name name, Set<Stylesheet.Export> underway) {
    int target = target(module, name.request());
    Stylesheet sheet = target < 0 ? null : sheet(target);
    if (sheet == null) {
      return null;
    }
    for (Stylesheet.Export export : sheet.exports()) {
      if (export.writtenName().equals(name.name()) || export.name().equals(name.name())) {
        return join(target, export, underway);
      }
    }
    return null;
  }

  /** By identity, since two files may well export equal names and values. */
  private static Set<Stylesheet.Export> noExports() {
    return Collections.newSetFromMap(new IdentityHashMap<>(2));
  }

  private String join(int module, Stylesheet.Export export, Set<Stylesheet.Export> underway) {
    if (!underway.add(export)) {
      return ""; // Classes that compose each other: this one is in the result already.
    }
    StringBuilder value = new StringBuilder();
    for (Part part : export.value()) {
      if (part instanceof Part.Text text) {
        value.append(text.text());
      } else if (part instanceof Part.Name name) {
        String imported = follow(module, name, underway);
        value.append(imported == null ? "" : imported);
      }
    }
    underway.remove(export);
    return value.toString().strip();
  }
}
