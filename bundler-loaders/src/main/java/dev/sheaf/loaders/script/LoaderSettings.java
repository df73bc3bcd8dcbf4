package dev.sheaf.loaders.script;

import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.script.ScriptHost;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The part of a loader's context that is the same for every module. */
final class LoaderSettings {
  private LoaderSettings() {}

  static Value of(LoaderChain chain, ScriptHost host) {
    Config config = chain.services().config();
    Value output = config.options().get("output");
    Value.DictBuilder context =
        Value.dict()
            .put("rootContext", chain.services().root())
            .put("mode", config.mode().word())
            .put("sourceMap", chain.wantsSourceMap())
            .put("hot", config.hot() ? Value.TRUE : null);
    for (String key :
        List.of("hashFunction", "hashDigest", "hashDigestLength", "hashSalt", "environment")) {
      context.put(key, output.get(key));
    }
    Value all = context.build().withAll(config.options().get("loader"));
    Value plugins = new Value.Array(List.<Value>copyOf(config.module().loaderOptions()));
    return visibleTo(
        host,
        Value.dict()
            .put("context", all)
            .put("pluginOptions", plugins)
            .put("validates", !config.options().get("validate").isFalse())
            .build());
  }

  /** Leaves out the instances that live in another host. Functions can be called from anywhere. */
  static Value visibleTo(ScriptHost host, Value value) {
    ScriptHost owner = ScriptHost.owning(value);
    if (owner == null || owner == host || value instanceof Value.Function) {
      return value;
    }
    if (value instanceof Value.Array array) {
      List<Value> items = new ArrayList<>();
      for (Value item : array.items()) {
        items.add(visibleTo(host, item));
      }
      return new Value.Array(items);
    }
    Map<String, Value> entries = new LinkedHashMap<>();
    value.entries().forEach((key, entry) -> entries.put(key, visibleTo(host, entry)));
    return new Value.Dict(entries);
  }
}
