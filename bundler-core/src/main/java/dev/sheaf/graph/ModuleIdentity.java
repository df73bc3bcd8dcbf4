package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.InlineRequest;
import dev.sheaf.loader.LoadPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Who a module is. It is known before the module is built.
 *
 * @param key webpack's identifier: type, loaders, resource and layer, with absolute paths
 * @param portableKey the same with paths relative to the project, for hashes and numeric ids
 * @param name for people: {@code ./src/a.js}, {@code external "react"}
 * @param idName its named id, and its name in a DLL manifest: the request without the rules'
 *     loaders, relative to the project. Two modules can share one.
 * @param type webpack's module type
 * @param path the file that conditions such as a cache group's {@code test} see, without a query
 * @param plan how it is loaded; null for externals, contexts and others that have no text
 */
public record ModuleIdentity(
    String key,
    String portableKey,
    String name,
    String idName,
    String type,
    @Nullable String layer,
    @Nullable String path,
    @Nullable LoadPlan plan) {

  // The generated forms are bound through method handles, which are slow in a cold JVM.
  @Override
  public boolean equals(Object other) {
    return other instanceof ModuleIdentity identity
        && key.equals(identity.key)
        && portableKey.equals(identity.portableKey)
        && name.equals(identity.name)
        && idName.equals(identity.idName)
        && type.equals(identity.type)
        && Objects.equals(layer, identity.layer)
        && Objects.equals(path, identity.path)
        && Objects.equals(plan, identity.plan);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  /** What a function in a config gets to see of a module that is still being built. */
  Value toValue() {
    return Value.dict()
        .put("resource", plan == null ? null : plan.resource().text())
        .put("context", plan == null ? null : plan.folder())
        .put("type", type)
        .put("layer", layer == null ? Value.NULL : Value.of(layer))
        .build();
  }

  /** The {@link #idName} with its paths relative to another folder than the project's. */
  public String idNameFrom(String root, String folder) {
    if (root.equals(folder) || plan == null) {
      return idName;
    }
    List<String> parts = new ArrayList<>();
    for (String part : name.split("!", -1)) {
      parts.add(FilePaths.isRelative(part) ? FilePaths.resolve(root, part) : part);
    }
    return Identities.inLayer(InlineRequest.relativeTo(folder, String.join("!", parts)), layer);
  }
}
