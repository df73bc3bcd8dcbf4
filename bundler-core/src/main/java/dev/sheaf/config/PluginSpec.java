package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;

/**
 * A plugin as a config lists it: {@code {name, options}}.
 *
 * @param name the npm package, or the class name for one of webpack's own
 * @param options the constructor's first argument; an empty object when there was none
 * @param arguments all of the constructor's arguments, for plugins that take several
 */
public record PluginSpec(String name, Value options, List<Value> arguments) {}
