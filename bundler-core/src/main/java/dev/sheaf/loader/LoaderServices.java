package dev.sheaf.loader;

import dev.sheaf.api.Logger;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.resolve.Resolvers;
import dev.sheaf.script.Scripts;
import java.util.Set;
import java.util.function.Function;

/**
 * What loaders may use for as long as their compiler lives.
 *
 * @param root the config's {@code context}
 * @param resolvers also the way to the files, packages and TypeScript configs
 * @param loggers gives the logger of a name
 * @param classLoader where {@code ServiceLoader} looks: our jars and the user's
 * @param realLoaders the packages that {@code --real-loader} names
 */
public record LoaderServices(
    Config config,
    String root,
    Resolvers resolvers,
    Scripts scripts,
    Workers workers,
    Function<String, Logger> loggers,
    ClassLoader classLoader,
    Set<String> realLoaders,
    SharedObjects shared) {}
