package dev.sheaf.config;

import dev.sheaf.api.Value;

/**
 * One of our minifiers, as {@code optimization.minimize} or a minimizer plugin set it up.
 *
 * @param options in terser's shape for scripts ({@code compress}, {@code mangle}, {@code format},
 *     {@code ecma}...), whichever plugin gave them; the plugin's own for stylesheets
 * @param extractComments terser-webpack-plugin's option of that name; {@code false} for none
 */
public record Minimizer(NameFilter filter, Value.Dict options, Value extractComments) {
  // Written out because the generated forms are slow to link, and every minified build compares.
  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Minimizer that
            && filter.equals(that.filter)
            && options.equals(that.options)
            && extractComments.equals(that.extractComments));
  }

  @Override
  public int hashCode() {
    return options.hashCode();
  }
}
