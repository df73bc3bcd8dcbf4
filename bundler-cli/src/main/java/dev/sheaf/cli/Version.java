package dev.sheaf.cli;

import dev.sheaf.stats.StatsJson;
import java.util.Objects;

/** Which Sheaf this is. */
final class Version {
  private Version() {}

  static String describe() {
    String release =
        Objects.requireNonNullElse(
            Version.class.getPackage().getImplementationVersion(), "(development build)");
    return "sheaf " + release + ", following webpack " + StatsJson.WEBPACK_VERSION;
  }
}
