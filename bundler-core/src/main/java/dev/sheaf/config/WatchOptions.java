package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;

/**
 * The {@code watchOptions}.
 *
 * @param pollMillis 0 to use the system's file events
 * @param ignored globs and regular expressions
 * @param ignoredPaths prefixes and regular expressions from {@code WatchIgnorePlugin}
 * @param stdin whether watching ends when standard input does
 */
public record WatchOptions(
    int aggregateTimeoutMillis,
    int pollMillis,
    List<Value> ignored,
    List<Value> ignoredPaths,
    boolean stdin) {}
