package dev.sheaf.loader;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.List;

/**
 * What a built-in loader is made from.
 *
 * @param name the npm package
 * @param subpath the file in it that was asked for, such as {@code dist/loader.js}; often ""
 * @param options the rule's options, or the parsed query
 */
public record LoaderSetup(
    String name, String subpath, Value.Dict options, LoaderServices services) {

  /** Says that only the real package can do what was asked. An error if that is not installed. */
  public static final class Declined extends BuildFailure {
    private static final long serialVersionUID = 1;

    /** The argument completes "The built-in x does not support ...". */
    public Declined(String what) {
      super(what);
    }
  }

  /** The major version whose defaults apply: installed, else declared, else {@code newest}. */
  public int majorVersion(int newest) {
    return services.resolvers().packages().majorVersion(services.root(), name, newest);
  }

  /** Declines if an option is set that is not one of these. */
  public void supportOnly(String... keys) {
    List<String> supported = List.of(keys);
    for (String key : options.entries().keySet()) {
      if (!supported.contains(key) && options.get(key).isPresent()) {
        throw new Declined("the option '" + key + "'");
      }
    }
  }
}
