package dev.sheaf.graph;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * DLLs that plugins build on the fly. A compiler has one of these among its shared objects, and
 * reads it before each graph as it would more {@code DllReferencePlugin}s.
 */
public final class AddedDlls {
  private final Map<String, Value.Dict> optionsByName = new LinkedHashMap<>();
  private List<Path> required = List.of();

  /** Notes the files that the config has loaded, since a manifest may be one of them. */
  public synchronized void noteRequired(List<Path> files) {
    required = files;
  }

  synchronized List<Path> required() {
    return required;
  }

  /** Adds a DLL, or replaces the one of that name. */
  public synchronized void put(String name, Value.Dict referenceOptions) {
    optionsByName.put(name, referenceOptions);
  }

  synchronized List<Value.Dict> references() {
    return List.copyOf(optionsByName.values());
  }
}
