package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Value;
import java.util.List;
import java.util.Map;

/**
 * The files that a loader compiles. They belong to the program even if its config leaves them out.
 *
 * @param texts by name, of those files that are not compiled as they are on disk
 * @param only whether the config adds nothing to them but declaration files
 */
record BundledFiles(List<String> files, Map<String, String> texts, boolean only) {
  Value toValue() {
    Value.DictBuilder byName = Value.dict();
    texts.forEach(byName::put);
    return Value.dict()
        .put("files", Value.ofStrings(files))
        .put("texts", byName.build())
        .put("only", only)
        .build();
  }
}
