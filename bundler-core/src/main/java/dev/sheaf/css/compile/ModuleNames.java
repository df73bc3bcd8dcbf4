package dev.sheaf.css.compile;

import dev.sheaf.css.Part;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.Stylesheet.Export;
import dev.sheaf.css.syntax.CssSyntaxException;
import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that a CSS module defines, imports and exports. A plain stylesheet has none. */
final class ModuleNames {
  private final SheetDraft draft;
  private final RequestPolicy policy;
  private final @Nullable ModuleScoping scoping;

  /** What {@code @value} and {@code :import} define. */
  private final Map<String, List<Part>> values = new HashMap<>();

  private final Map<String, List<Part>> exportedValues = new LinkedHashMap<>();
  private final Map<String, Local> locals = new LinkedHashMap<>();

  /** A local name, with the classes that it composes: other locals by token, or finished parts. */
  private record Local(String scopedName, List<Composed> composed) {}

  private record Composed(Token token, @Nullable Part part) {}

  ModuleNames(SheetDraft draft, RequestPolicy policy, @Nullable ModuleScoping scoping) {
    this.draft = draft;
    this.policy = policy;
    this.scoping = scoping;
  }

  boolean isModule() {
    return scoping != null;
  }

  boolean scopesNames() {
    return mode() != ModuleScoping.Mode.ICSS;
  }

  ModuleScoping.Mode mode() {
    return scoping == null ? ModuleScoping.Mode.ICSS : scoping.mode();
  }

  /**
   * Whether the node is {@code @value}, {@code :import} or {@code :export}, which print nothing.
   */
  boolean isDefinition(Node node) {
    if (node instanceof Node.AtRule rule) {
      return scopesNames() && rule.name().equals("value");
    }
    return isModule() && node instanceof Node.StyleRule rule && ValueDefinitions.isIcss(rule);
  }

  /** Definitions hold for the whole file, also above the place where they are written. */
  void readDefinitions(List<Node> nodes) {
    for (Node node : nodes) {
      if (isDefinition(node)) {
        ValueDefinitions.read(node, this, draft);
      }
    }
  }

  void define(String name, List<Part> value) {
    values.put(name, value);
  }

  void export(String name, List<Part> value) {
    exportedValues.put(name, value);
  }

  boolean hasValues() {
    return !values.isEmpty();
  }

  @Nullable List<Part> value(String name) {
    return values.get(name);
  }

  /** The string that a value stands for, so that a file's name can be written once. */
  @Nullable String stringValue(String name) {
    List<Part> value = values.get(name);
    if (value == null || value.size() != 1 || !(value.get(0) instanceof Part.Text part)) {
      return null;
    }
    String text = part.text();
    boolean quoted = text.length() >= 2 && (text.startsWith("\"") || text.startsWith("'"));
    return quoted ? Escapes.decode(text.substring(1, text.length() - 1)) : text;
  }

  /**
   * The name that a class, id or animation has once values are filled in. It is null if the value
   * is no plain name: one from another file, say, which is scoped there.
   *
   * @param signLength 1 if the token starts with {@code #}
   */
  @Nullable String nameOf(Token token, int signLength) {
    List<Part> value = hasValues() ? values.get(token.text().substring(signLength)) : null;
    if (value == null) {
      return token.value();
    }
    return value.size() == 1 && value.get(0) instanceof Part.Text part && isName(part.text())
        ? part.text()
        : null;
  }

  static boolean isName(String text) {
    return !text.isEmpty() && Escapes.identifier(text).equals(text);
  }

  /** The request for the file that a string, or the name of a value, stands for. */
  int namesRequest(Token file) {
    String address = file.is(TokenKind.STRING) ? file.value() : stringValue(file.text());
    if (address == null) {
      throw new CssSyntaxException("Expected the name of a file in quotes", file);
    }
    return draft.request(StyleRequest.Kind.NAMES, policy.namesRequest(address), file);
  }

  /** Makes a name local, and returns what it is called in the output, without escapes. */
  String localize(String name) {
    Local local = locals.get(name);
    if (local == null) {
      local = new Local(Objects.requireNonNull(scoping).scopedName(name), new ArrayList<>(0));
      locals.put(name, local);
    }
    return local.scopedName();
  }

  void noteGlobal(String name) {
    if (scoping != null && scoping.exportsGlobals()) {
      exportedValues.putIfAbsent(name, List.of(new Part.Text(name)));
    }
  }

  /** Adds a class to a local one: a finished part, or else the local class that the token names. */
  void compose(String composer, Token token, @Nullable Part part) {
    Objects.requireNonNull(locals.get(composer)).composed().add(new Composed(token, part));
  }

  List<Export> exports() {
    if (scoping == null) {
      return List.of();
    }
    Map<String, List<Part>> byName = new LinkedHashMap<>(exportedValues);
    for (Map.Entry<String, Local> local : locals.entrySet()) {
      byName.put(local.getKey(), classList(local.getValue()));
    }
    Map<String, Export> exports = new LinkedHashMap<>();
    for (Map.Entry<String, List<Part>> entry : byName.entrySet()) {
      for (String name : scoping.exportNames(entry.getKey())) {
        exports.put(name, new Export(name, entry.getKey(), entry.getValue()));
      }
    }
    return List.copyOf(exports.values());
  }

  /** A class and all that it composes, depth first, with spaces between them. */
  private List<Part> classList(Local root) {
    Set<Part> classes = new LinkedHashSet<>();
    Deque<Composed> pending = new ArrayDeque<>();
    visit(root, classes, pending);
    while (!pending.isEmpty()) {
      Composed next = pending.pop();
      if (next.part() != null) {
        classes.add(next.part());
      } else {
        visit(composedLocal(next.token()), classes, pending);
      }
    }
    List<Part> parts = new ArrayList<>();
    for (Part part : classes) {
      if (!parts.isEmpty()) {
        parts.add(new Part.Text(" "));
      }
      parts.add(part);
    }
    return List.copyOf(parts);
  }

  private static void visit(Local local, Set<Part> classes, Deque<Composed> pending) {
    if (classes.add(new Part.Text(local.scopedName()))) {
      for (int i = local.composed().size() - 1; i >= 0; i--) {
        pending.push(local.composed().get(i));
      }
    }
  }

  private Local composedLocal(Token token) {
    Local local = locals.get(token.value());
    if (local == null) {
      throw new CssSyntaxException(
          "This file has no class named '" + token.value() + "' to compose",
          token.start(),
          token.end(),
          "Add 'from global' or 'from \"./other.css\"' if it is defined elsewhere.");
    }
    return local;
  }
}
