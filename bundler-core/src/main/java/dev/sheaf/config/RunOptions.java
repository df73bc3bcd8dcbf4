package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options about running and reporting a build, which do not shape its modules.
 *
 * @param dependencies the names of the configurations to build first
 * @param pluginPath jars and class folders with Java loaders and plugins
 * @param ignoreWarnings regular expressions, {@code {message, module, file}} objects and functions
 * @param stats the {@code stats} option as an object; a preset is under {@code preset}
 * @param inputs files besides the config from which options came, so that their change is its
 *     change
 * @param notices log lines about the config, such as old spellings; never compilation warnings
 * @param warnings compilation warnings that the config causes
 * @param errors compilation errors that the config causes, such as a missing environment variable
 */
public record RunOptions(
    boolean watch,
    boolean bail,
    boolean profile,
    List<String> dependencies,
    List<Path> pluginPath,
    @Nullable Path recordsInputPath,
    @Nullable Path recordsOutputPath,
    List<Value> ignoreWarnings,
    Value.Dict stats,
    Value.Dict infrastructureLogging,
    List<Path> inputs,
    List<String> notices,
    List<Diagnostic> warnings,
    List<Diagnostic> errors) {}
