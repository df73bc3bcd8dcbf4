package dev.sheaf.cli;

import dev.sheaf.api.Environment;

/** What each of Sheaf's own processes does first, and a JVM that embeds Sheaf is spared. */
public final class ProcessSetUp {
  private ProcessSetUp() {}

  public static void apply(Environment environment) {
    Thread.setDefaultUncaughtExceptionHandler(new LastResort(environment));
    // Containers often run as a user without a home. Java then says "?", and GraalJS would make a
    // folder of that name in the project. It also warns if it cannot unpack a library that we do
    // not use.
    if ("?".equals(System.getProperty("user.home"))) {
      System.setProperty("user.home", environment.variables().getOrDefault("HOME", "/"));
    }
    System.setProperty("polyglotimpl.AttachLibraryFailureAction", "ignore");
  }
}
