package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.link.LinkedExport;
import dev.sheaf.link.LinkedModule;
import dev.sheaf.link.Reference;
import dev.sheaf.scan.ExportPaths;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ScriptCode;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides how one scope reads what its modules import: directly from the variable if the export is
 * in the scope, and otherwise from an exports object, by the rules of interop.
 *
 * @param hasExportsObject false when the root's exports go into variables instead
 */
record Accesses(Inputs in, int root, boolean hasExportsObject) {

  Access to(Reference start) {
    Reference reference = start;
    while (true) {
      if (reference.constant() != null) {
        return Access.of(reference.constant(), reference.path());
      }
      int module = reference.module();
      LinkedModule linked = in.linked().module(module);
      if (in.hoisting().root(module) != root || !linked.summary().isEsModule()) {
        return outside(reference);
      }
      List<String> path = reference.path();
      LinkedExport export = path.isEmpty() ? null : linked.export(path.get(0));
      if (export == null) {
        return path.isEmpty() || linked.isOpen()
            ? Access.of(namespaceOf(module), path)
            : absent(path);
      }
      Reference source = export.source();
      if (source == null) {
        return Access.of(variableOf(module, export), ExportPaths.rest(path));
      }
      reference = source.then(ExportPaths.rest(path));
    }
  }

  /** The value of an export of a member. */
  Access to(int module, LinkedExport export) {
    return to(new Reference(module, List.of(export.name()), false, null));
  }

  private static Access absent(List<String> path) {
    return Access.of(
        path.get(0).equals("__esModule") ? Value.TRUE : Value.UNDEFINED, ExportPaths.rest(path));
  }

  private Access outside(Reference reference) {
    int module = reference.module();
    LinkedModule linked = in.linked().module(module);
    ExportsType type = linked.exportsType(reference.strict());
    List<String> path = reference.path();
    Slot exports = imported(module);
    boolean isDefault = !path.isEmpty() && path.get(0).equals("default");
    return switch (type) {
      case NAMESPACE, FLAGGED ->
          linked.summary().isEsModule() && !path.isEmpty()
              ? mangled(linked, exports, path)
              : Access.of(exports, path);
      case DYNAMIC ->
          isDefault
              ? Access.of(defaultGetter(module), ExportPaths.rest(path))
              : Access.of(exports, path);
      case DEFAULT_WITH_NAMED, DEFAULT_ONLY -> {
        boolean hasNamed = type == ExportsType.DEFAULT_WITH_NAMED;
        if (path.isEmpty()) {
          yield new Access(
              fakeNamespace(module, hasNamed ? Inputs.COPY_PROPERTIES : 0),
              exports,
              Value.UNDEFINED,
              path);
        }
        if (isDefault) {
          yield Access.of(exports, ExportPaths.rest(path));
        }
        yield hasNamed && !path.get(0).equals("__esModule")
            ? Access.of(exports, path)
            : absent(path);
      }
    };
  }

  private static Access mangled(LinkedModule linked, Slot exports, List<String> path) {
    LinkedExport export = linked.export(path.get(0));
    if (export == null) {
      return linked.isOpen() ? Access.of(exports, path) : absent(path);
    }
    if (export.key().equals(export.name())) {
      return Access.of(exports, path);
    }
    List<String> keys = new ArrayList<>(path);
    keys.set(0, export.key());
    return Access.of(exports, keys);
  }

  private Slot variableOf(int module, LinkedExport export) {
    Module owner = in.graph().module(module);
    ScriptCode code = ((ModuleContent.Script) owner.content()).scanned().code();
    int symbol = code.exportSymbols().get(export.index());
    boolean isNameless = export.name().equals("default") && code.isGenerated(symbol);
    String name = isNameless ? stem(owner) + "_default" : code.nameOf(symbol);
    return new Slot(Slot.Kind.LOCAL, owner.identifier(), symbol, name);
  }

  Slot namespaceOf(int module) {
    return module == root && hasExportsObject
        ? Slot.EXPORTS
        : slot(Slot.Kind.NAMESPACE, module, 0, "_namespace");
  }

  Slot imported(int module) {
    return slot(Slot.Kind.IMPORTED, module, 0, "_exports");
  }

  Slot defaultGetter(int module) {
    return slot(Slot.Kind.DEFAULT_GETTER, module, 0, "_default");
  }

  Slot fakeNamespace(int module, int mode) {
    return slot(Slot.Kind.FAKE_NAMESPACE, module, mode, "_namespace");
  }

  private Slot slot(Slot.Kind kind, int index, int detail, String suffix) {
    Module module = in.graph().module(index);
    return new Slot(kind, module.identifier(), detail, stem(module) + suffix);
  }

  /** An identifier that recalls the module: its file's name, or its folder's for an index file. */
  private static String stem(Module module) {
    String name = module.name();
    int end = name.indexOf('?', name.lastIndexOf('!') + 1);
    end = end < 0 ? name.length() : end;
    int start = name.lastIndexOf('/', end - 1) + 1;
    if (start > 1 && name.startsWith("index.", start)) {
      end = start - 1;
      start = name.lastIndexOf('/', end - 1) + 1;
    }
    StringBuilder stem = new StringBuilder();
    for (int i = start; i < end && name.charAt(i) != '.'; i++) {
      char c = name.charAt(i);
      if (c < 0x80 && (stem.isEmpty() ? Identifiers.isStart(c) : Identifiers.isPart(c))) {
        stem.append(c);
      } else if (c != '"') {
        stem.append('_');
      }
    }
    return stem.isEmpty() ? "module" : stem.toString();
  }
}
