package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.config.Library;
import dev.sheaf.config.Output;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The code that hands an entry's exports to the outside, for each {@code library.type}. */
final class Libraries {
  /**
   * Two pairs of texts: one around the chunk's whole expression, and one around the entry's exports
   * at the moment when it has run. The second serves an entry that has to wait for other scripts.
   */
  record Wrapper(String before, String after, String beforeExports, String afterExports) {
    static final Wrapper NONE = new Wrapper("", ";", "", "");

    String publish(String exports) {
      return beforeExports + exports + afterExports;
    }
  }

  private static final String EXPORTS = "__webpack_exports__";

  private final RenderInputs in;
  private final FileNames names;
  private final Form form;
  private final Chunk chunk;
  private final Library library;
  private final List<String> name = new ArrayList<>();

  Libraries(RenderInputs in, FileNames names, Form form, Chunk chunk, Library library) {
    this.in = in;
    this.names = names;
    this.form = form;
    this.chunk = chunk;
    this.library = library;
    for (String part : library.name()) {
      name.add(names.expand(part, chunk));
    }
  }

  static @Nullable Library of(ChunkGroup entry, Output output) {
    Library own = entry.entry().library();
    return own != null || !entry.isInitial() ? own : output.library();
  }

  Wrapper wrapper() {
    LoaderWrappers loaders = new LoaderWrappers(in, names, form, chunk, library);
    return switch (library.type()) {
      case "var" -> setting("var " + variable() + ";", namedTarget() + "=", "");
      case "assign" -> setting("", namedTarget() + "=", "");
      case "assign-properties" ->
          setting(
              "",
              copier() + "(" + container(variable(), name.subList(1, name.size()), true) + ",",
              ")");
      case "window", "self" -> global(library.type());
      case "global" -> global(in.output().globalObject());
      case "this" -> property("this");
      case "commonjs" -> property("exports");
      case "commonjs2", "commonjs-module" -> outside(target("module.exports", name) + "=", ";");
      case "commonjs-static" -> staticExports();
      case "jsonp" -> outside(String.join(".", name) + "(", ");");
      case "amd", "amd-require" -> around(loaders.amd());
      case "umd", "umd2" -> around(loaders.umd(name));
      case "system" -> around(loaders.system());
      default ->
          throw new BuildFailure(
              "The library type '"
                  + library.type()
                  + "' needs ES module output: set output.module to true");
    };
  }

  private Wrapper around(Frame frame) {
    return outside(frame.head(), frame.tail());
  }

  private Wrapper outside(String before, String after) {
    return new Wrapper(before, after, "", Js.members(library.export()));
  }

  /**
   * Sets a global: by the chunk's value if the entry runs at once, and else whenever it does run.
   */
  private Wrapper setting(String declaration, String before, String after) {
    ChunkGroup entry = chunk.startedEntry();
    if (entry == null || RuntimePlan.prerequisites(entry).isEmpty()) {
      return outside(declaration + before, after + ";");
    }
    return new Wrapper(declaration, ";", before, Js.members(library.export()) + after);
  }

  private Wrapper global(String object) {
    if (object.contains("this")) {
      return property(object);
    }
    return name.isEmpty()
        ? setting("", copier() + "(" + object + ",", ")")
        : setting("", target(object, name) + "=", "");
  }

  private Wrapper property(String object) {
    return name.isEmpty()
        ? outside(copier() + "(" + object + ",", ");")
        : outside(target(object, name) + "=", ";");
  }

  /** One assignment for each export, which is what Node looks for when it imports CommonJS. */
  private Wrapper staticExports() {
    ChunkGroup entry = chunk.startedEntry();
    int[] modules = entry == null ? new int[0] : entry.entryModules();
    List<String> provided =
        modules.length == 0 ? null : in.linked().providedExports(modules[modules.length - 1]);
    if (provided == null || !library.export().isEmpty() || !name.isEmpty()) {
      return property("exports");
    }
    StringBuilder after = new StringBuilder(";").append(form.newline());
    for (String export : provided) {
      if (!export.equals("__esModule")) {
        after
            .append("exports")
            .append(Js.member(export))
            .append("=" + EXPORTS)
            .append(Js.member(export));
        after.append(';').append(form.newline());
      }
    }
    after.append("Object.defineProperty(exports,\"__esModule\",{value:!0});");
    return outside("var " + EXPORTS + "=", after.toString());
  }

  private String copier() {
    return "("
        + form.function("target, source", form.pieces().text("copy-exports", Set.of(), Map.of()))
        + ")";
  }

  private String variable() {
    String first = name.isEmpty() ? "" : name.get(0);
    if (!Identifiers.isName(first) || Identifiers.isReserved(first)) {
      throw new BuildFailure(
          "The library type '"
              + library.type()
              + "' needs a name that can be a variable, which "
              + Json.quote(first)
              + " cannot: change output.library.name, or use a type such as 'self' or 'umd'");
    }
    return first;
  }

  private String namedTarget() {
    int last = name.size() - 1;
    return last <= 0
        ? variable()
        : container(variable(), name.subList(1, last), true) + Js.member(name.get(last));
  }

  /** Something to assign to, below an object. The objects on the way are made if missing. */
  static String target(String object, List<String> path) {
    int last = path.size() - 1;
    return last < 0
        ? object
        : container(object, path.subList(0, last), false) + Js.member(path.get(last));
  }

  private static String container(String object, List<String> path, boolean mayBeMissing) {
    String made =
        mayBeMissing
            ? "(" + object + "=typeof " + object + "==\"undefined\"?{}:" + object + ")"
            : object;
    String plain = object;
    for (String key : path) {
      plain += Js.member(key);
      made = "(" + made + Js.member(key) + "=" + plain + "||{})";
    }
    return made;
  }
}
