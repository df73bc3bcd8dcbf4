package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Value;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What to check, and how.
 *
 * @param compiler the name of TypeScript's package, or a path in it
 * @param context the folder that the config's paths start from
 * @param overwrite laid over the config
 * @param build whether the projects that the config refers to are checked too
 * @param scriptOptions the fields of the request in {@code checker.js} that only a script reads
 */
public record CheckSettings(
    String compiler,
    @Nullable String configFile,
    String context,
    Value.Dict overwrite,
    boolean build,
    Mode mode,
    Value.Dict scriptOptions) {

  /** What a check writes. */
  public enum Mode {
    READONLY,
    WRITE_TSBUILDINFO,
    WRITE_DTS,
    WRITE_REFERENCES;

    /** As the plugin's option spells it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
