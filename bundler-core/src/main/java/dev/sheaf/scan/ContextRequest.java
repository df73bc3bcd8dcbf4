package dev.sheaf.scan;

import dev.sheaf.api.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which files of a folder a request stands for, and how they are loaded. The folder is the request
 * of the {@link Dependency}. The context module exports a function from a key such as {@code
 * "./a.js"} to that file's exports, with {@code keys}, {@code resolve} and {@code id}.
 *
 * @param pattern what a key must match; null for a context that holds nothing
 * @param include what a file's absolute path must match ({@code webpackInclude})
 * @param exclude what it must not match ({@code webpackExclude})
 * @param result what the function returns for a file
 * @param chunk the name and hints of the chunks; the name may hold [request] and [index]
 * @param exports the only exports that are used of each file ({@code webpackExports}), or null
 * @param critical the warning to give unless a plugin replaces this context, or null
 */
public record ContextRequest(
    boolean recursive,
    Value.@Nullable Regex pattern,
    Value.@Nullable Regex include,
    Value.@Nullable Regex exclude,
    Mode mode,
    Result result,
    ChunkHints chunk,
    @Nullable List<String> exports,
    @Nullable String critical) {

  /** The same context, of whose files only these exports are used. */
  ContextRequest usingOnly(List<String> names) {
    return new ContextRequest(
        recursive, pattern, include, exclude, mode, result, chunk, names, critical);
  }

  /** When the files are loaded. */
  public enum Mode {
    /** With the requesting module. */
    SYNC,
    /** With the requesting module, but the function returns a promise. */
    EAGER,
    /** Never on this request's account. */
    WEAK,
    /** Never on this request's account, and the function returns a promise. */
    ASYNC_WEAK,
    /** A chunk for each file. */
    LAZY,
    /** One chunk for all files. */
    LAZY_ONCE
  }

  /** What the caller gets for a file. */
  public enum Result {
    /** What {@code require} gives. */
    EXPORTS,
    /** What {@code import()} gives. */
    NAMESPACE,
    /** What {@code import()} gives in an .mjs file, which pays no heed to {@code __esModule}. */
    STRICT_NAMESPACE
  }
}
