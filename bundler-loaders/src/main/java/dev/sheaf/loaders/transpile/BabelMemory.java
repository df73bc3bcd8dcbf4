package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.loaders.polyfill.CoreJs;
import java.util.HashMap;
import java.util.Map;

/**
 * What is slow to find out about a project's Babel, kept for the next build and shared by its
 * rules. Each key names the version of the package that the value is from. Lock it to use it.
 */
final class BabelMemory {
  final Map<String, Value> tables = new HashMap<>();
  final Map<String, CoreJs> coreJs = new HashMap<>();
  final Map<String, Engines> browsers = new HashMap<>();
  final Map<String, BabelScripts.Remembered> scripts = new HashMap<>();
}
