package dev.sheaf.cli;

import java.util.HashMap;
import java.util.Map;

/**
 * The environment as the user had it. The launcher replaces {@code LC_ALL}, because the JVM takes
 * the encoding of file names from the locale and cannot open a non-ASCII name under {@code LANG=C}.
 */
public final class CallerVariables {
  private static final String SAVED = "SHEAF_CALLER_LC_ALL";

  private CallerVariables() {}

  public static Map<String, String> read() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    String saved = variables.remove(SAVED);
    if (saved != null && saved.isEmpty()) {
      variables.remove("LC_ALL");
    } else if (saved != null) {
      variables.put("LC_ALL", saved);
    }
    return variables;
  }
}
