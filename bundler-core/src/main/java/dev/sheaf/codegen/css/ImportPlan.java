package dev.sheaf.codegen.css;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.LinkedSheets;
import dev.sheaf.css.Part;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.syntax.Escapes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which {@code @import}s of a chunk are printed.
 *
 * <p>A browser applies a file each time that it is imported, so the last time decides the cascade.
 * The plan is therefore made from the end, and drops a file that comes again later under the same
 * conditions. A file that mentions layers stays, since there the first time counts.
 */
final class ImportPlan {
  /** One printing of a file. */
  static final class Inclusion {
    final int module;
    final Stylesheet sheet;
    final @Nullable Inclusion parent;
    final ImportConditions conditions;

    /** What each local import of the file prints, by the import's place among them. */
    final Map<Integer, Inclusion> children = new HashMap<>();

    private final String allConditions;
    private final List<Part> importsLeft;
    private boolean mentionsLayers;

    private Inclusion(
        int module, Stylesheet sheet, @Nullable Inclusion parent, ImportConditions conditions) {
      this.module = module;
      this.sheet = sheet;
      this.parent = parent;
      this.conditions = conditions;
      String own = conditions.isEmpty() ? "" : conditions.asImportSuffix() + ';';
      allConditions = parent == null ? own : parent.allConditions + own;
      importsLeft = imports(sheet);
      mentionsLayers = sheet.declaresLayers() || "".equals(conditions.layer());
    }

    private String key() {
      return module + ":" + allConditions;
    }
  }

  /** The chunk's own modules that are printed, in order. */
  final Deque<Inclusion> roots = new ArrayDeque<>();

  /** What must precede all other rules: imports left to the browser, and then namespaces. */
  final Deque<String> openingRules = new ArrayDeque<>();

  boolean declaresCharset;

  private final LinkedSheets sheets;
  private final Map<String, Inclusion> later = new HashMap<>();
  private final BitSet underway = new BitSet();
  private final Set<String> namespaces = new LinkedHashSet<>();

  ImportPlan(LinkedSheets sheets, List<Integer> modules) {
    this.sheets = sheets;
    for (int i = modules.size() - 1; i >= 0; i--) {
      Inclusion root = include(modules.get(i), null, ImportConditions.NONE);
      if (root != null) {
        roots.addFirst(root);
        planImports(root);
      }
    }
    openingRules.addAll(namespaces);
  }

  /** A file's local and external imports, in order. */
  static List<Part> imports(Stylesheet sheet) {
    List<Part> imports = new ArrayList<>();
    for (Stylesheet.Edit edit : sheet.edits()) {
      for (Part part : edit.parts()) {
        if (part instanceof Part.Import || part instanceof Part.ExternalImport) {
          imports.add(part);
        }
      }
    }
    return imports;
  }

  private void planImports(Inclusion root) {
    Inclusion current = root;
    while (current != null) {
      if (current.importsLeft.isEmpty()) {
        current = leave(current);
        continue;
      }
      int place = current.importsLeft.size() - 1;
      Part part = current.importsLeft.remove(place);
      if (part instanceof Part.ExternalImport external) {
        addExternal(external, current);
      } else if (part instanceof Part.Import local) {
        int target = sheets.target(current.module, local.request());
        Inclusion child = target < 0 ? null : include(target, current, local.conditions());
        if (child != null) {
          current.children.put(place, child);
          current = child;
        }
      }
    }
  }

  private @Nullable Inclusion include(
      int module, @Nullable Inclusion parent, ImportConditions conditions) {
    Stylesheet sheet = sheets.sheet(module);
    if (sheet == null || underway.get(module)) {
      return null; // A browser, too, ignores the import that would close a cycle.
    }
    Inclusion inclusion = new Inclusion(module, sheet, parent, conditions);
    Inclusion repeat = later.putIfAbsent(inclusion.key(), inclusion);
    if (repeat != null && !repeat.mentionsLayers) {
      return null;
    }
    underway.set(module);
    declaresCharset |= sheet.declaresCharset();
    addNamespaces(sheet);
    return inclusion;
  }

  private void addNamespaces(Stylesheet sheet) {
    for (Stylesheet.Edit edit : sheet.edits()) {
      for (Part part : edit.parts()) {
        if (part instanceof Part.Namespace namespace) {
          namespaces.add(namespace.rule() + "\n");
        }
      }
    }
  }

  private @Nullable Inclusion leave(Inclusion done) {
    underway.clear(done.module);
    if (done.parent != null) {
      done.parent.mentionsLayers |= done.mentionsLayers;
    }
    return done.parent;
  }

  /** One rule takes one set of conditions. Each further set wraps it in a {@code data:} sheet. */
  private void addExternal(Part.ExternalImport external, Inclusion importer) {
    String address = external.url();
    ImportConditions conditions = external.conditions();
    for (Inclusion outer = importer; outer != null; outer = outer.parent) {
      if (!outer.conditions.isEmpty()) {
        if (!conditions.isEmpty()) {
          byte[] inner = importRule(address, conditions).getBytes(UTF_8);
          address = "data:text/css;base64," + Base64.getEncoder().encodeToString(inner);
        }
        conditions = outer.conditions;
      }
    }
    String rule = importRule(address, conditions);
    if (!openingRules.contains(rule)) {
      openingRules.addFirst(rule);
    }
  }

  private static String importRule(String address, ImportConditions conditions) {
    return "@import " + Escapes.url(address) + conditions.asImportSuffix() + ";\n";
  }
}
