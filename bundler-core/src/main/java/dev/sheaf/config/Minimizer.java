package dev.sheaf.config;

import dev.sheaf.api.Value;

/**
 * One of our minifiers, as {@code optimization.minimize} or a minimizer plugin set it up.
 *
 * @param options in terser's shape for scripts ({@code compress}, {@code mangle}, {@code format},
 *     {@code ecma}...), whichever plugin gave them; the plugin's own for stylesheets
 * @param extractComments terser-webpack-plugin's option of that name; {@code false} for none
 */
public record Minimizer(NameFilter filter, Value.Dict options, Value extractComments) {}
