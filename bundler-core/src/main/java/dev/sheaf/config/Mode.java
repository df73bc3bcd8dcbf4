package dev.sheaf.config;

import java.util.Locale;

/** The {@code mode} option. A config without one is {@link #PRODUCTION}. */
public enum Mode {
  DEVELOPMENT,
  PRODUCTION,
  NONE;

  /** The word that a config uses for this mode. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
