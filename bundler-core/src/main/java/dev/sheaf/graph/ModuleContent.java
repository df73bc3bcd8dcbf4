package dev.sheaf.graph;

import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.scan.ContextRequest;
import dev.sheaf.scan.ScannedModule;
import dev.sheaf.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a module is made of. Scripts and JSON are printed; the code of the rest is generated. */
public sealed interface ModuleContent {
  /** The case, for an exhaustive switch. */
  enum Kind {
    SCRIPT,
    UNPARSED,
    JSON,
    STYLE,
    ASSET,
    WASM,
    EXTERNAL,
    CONTEXT,
    DLL_ENTRY,
    DELEGATED,
    EMPTY,
    FAILED
  }

  Kind kind();

  /**
   * JavaScript, or what was TypeScript or JSX.
   *
   * @param source the text that was parsed, after loaders
   * @param loaderMap from that text back to the original files, if loaders gave one
   */
  record Script(Source source, @Nullable SourceMap loaderMap, ScannedModule scanned)
      implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.SCRIPT;
    }
  }

  /** JavaScript that {@code module.noParse} excuses from scanning: CommonJS with no requests. */
  record Unparsed(Source source) implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.UNPARSED;
    }
  }

  /** JSON data. */
  record Json(Source source) implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.JSON;
    }
  }

  /** A stylesheet that goes into a CSS file. Its requests are the module's dependencies. */
  record Style(Stylesheet sheet) implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.STYLE;
    }
  }

  /**
   * A file of one of the asset types. If it is emitted, it is among the module's effects.
   *
   * @param value the name of the emitted file with its query, or else what {@code form} says
   * @param publicPath what stands before the name instead of {@code output.publicPath}, or null
   */
  record Asset(Form form, String value, @Nullable String publicPath) implements ModuleContent {
    /** What the module exports. */
    public enum Form {
      /** The public path and then the value. */
      FILE,
      /** The value, which is a complete URL, usually {@code data:}. */
      URL,
      /** The value, which is the file's text. */
      TEXT,
      /** A {@code Uint8Array} of the value, which is Base64. */
      BYTES
    }

    @Override
    public Kind kind() {
      return Kind.ASSET;
    }
  }

  /**
   * A WebAssembly module, which is emitted under {@code fileName}.
   *
   * @param imports for each dependency, the names that the binary imports from it
   */
  record Wasm(String fileName, List<List<String>> imports) implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.WASM;
    }
  }

  /**
   * Something that the environment supplies.
   *
   * @param type {@code var}, {@code commonjs}, {@code umd}, {@code module} and so on. {@code
   *     module-import} has already become {@code module} or {@code import}.
   * @param request a name, a name followed by a path of properties, or either of those by type
   * @param userRequest what the importer wrote
   * @param attributes the import attributes, for the types that become an {@code import}
   */
  record External(String type, Value request, String userRequest, Value.Dict attributes)
      implements ModuleContent {
    /** The name and then the properties, for one type such as {@code amd} or {@code root}. */
    public List<String> requestFor(String system) {
      return (request instanceof Value.Dict ? request.get(system) : request).strings();
    }

    /** Whether it is an ES module, and not one property of such a module. */
    public boolean isImportedWhole() {
      return type.equals("module") && requestFor(type).size() <= 1;
    }

    @Override
    public Kind kind() {
      return Kind.EXTERNAL;
    }
  }

  /**
   * The files that a computed request can stand for.
   *
   * @param keys for each dependency, the request by which the program asks for it
   */
  record Context(ContextRequest request, List<String> keys) implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.CONTEXT;
    }
  }

  /** The entry of a DLL: it holds its dependencies, and exports the means to load them by id. */
  record DllEntry() implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.DLL_ENTRY;
    }
  }

  /**
   * A module that lives in a DLL, which is its one dependency.
   *
   * @param property whether the DLL is an object of modules, not a function that takes an id
   */
  record Delegated(Value id, boolean property) implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.DELEGATED;
    }
  }

  /** What a request that is aliased to {@code false} gets: it exports an empty object. */
  record Empty() implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.EMPTY;
    }
  }

  /** A module that could not be built. It throws the message when it runs. */
  record Failed(String message) implements ModuleContent {
    @Override
    public Kind kind() {
      return Kind.FAILED;
    }
  }
}
