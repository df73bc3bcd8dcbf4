package dev.sheaf.loader;

import dev.sheaf.api.Value;
import org.jspecify.annotations.Nullable;

/**
 * One link of a chain: a loader that has been found, with its options.
 *
 * @param name what messages call it
 * @param path its file; for a built-in, a path in its package that need not exist
 * @param query "", {@code ?text}, or {@code ??ident} for options that a rule gave as an object
 * @param options that object, the text of the query without its {@code ?}, or undefined
 * @param ident the name by which an inline request can refer to the object
 * @param onWorkers whether it stands behind {@code thread-loader}, and so may run in any script
 *     host
 */
public record LoaderUse(
    String name,
    Kind kind,
    String path,
    String query,
    Value options,
    @Nullable String ident,
    boolean onWorkers) {

  /** How the loader is run. */
  public enum Kind {
    NATIVE,
    /** JavaScript that {@code require} loads. */
    COMMONJS,
    /** JavaScript that {@code import} loads. */
    MODULE
  }

  LoaderUse behindThreadLoader() {
    return new LoaderUse(name, kind, path, query, options, ident, true);
  }

  /** The loader as an inline request writes it. */
  public String request() {
    return path.replace("#", "\0#").concat(query);
  }

  /** The options as an object, which is what {@code getOptions()} gives. */
  public Value.Dict parsedOptions() {
    return options instanceof Value.Str text ? Queries.parse(text.value()) : options.asDict();
  }
}
