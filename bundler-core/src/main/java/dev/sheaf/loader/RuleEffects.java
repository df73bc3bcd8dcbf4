package dev.sheaf.loader;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the rules that matched a module add up to. A later rule overrides an earlier one. */
final class RuleEffects {
  final List<LoaderRequest> pre = new ArrayList<>(0);
  final List<LoaderRequest> normal = new ArrayList<>(0);
  final List<LoaderRequest> post = new ArrayList<>(0);
  @Nullable String type;

  /** Whether the type comes from a default rule, not from one of the user's. */
  boolean typeIsDefault;

  @Nullable String layer;
  @Nullable Boolean sideEffects;
  boolean extractSourceMap;
  Value parser = Value.UNDEFINED;
  Value generator = Value.UNDEFINED;
  Value resolve = Value.UNDEFINED;

  void add(Value rule, List<LoaderRequest> loaders, boolean isDefault) {
    switch (rule.get("enforce").string("")) {
      case "pre" -> pre.addAll(loaders);
      case "post" -> post.addAll(loaders);
      default -> normal.addAll(loaders);
    }
    if (rule.get("type") instanceof Value.Str name) {
      type = name.value();
      typeIsDefault = isDefault;
    }
    if (rule.get("layer") instanceof Value.Str name) {
      layer = name.value();
    }
    if (rule.get("sideEffects") instanceof Value.Bool flag) {
      sideEffects = flag.value();
    }
    extractSourceMap = rule.get("extractSourceMap").bool(extractSourceMap);
    parser = merge(parser, rule.get("parser"));
    generator = merge(generator, rule.get("generator"));
    resolve = merge(resolve, rule.get("resolve"));
  }

  /**
   * Merges objects deeply. {@code "..."} in a list stands for the earlier list, if there is one.
   */
  static Value merge(Value base, Value over) {
    if (over == Value.UNDEFINED) {
      return base;
    }
    if (base instanceof Value.Dict && over instanceof Value.Dict) {
      Map<String, Value> merged = new LinkedHashMap<>(base.entries());
      for (Map.Entry<String, Value> entry : over.entries().entrySet()) {
        merged.put(entry.getKey(), merge(base.get(entry.getKey()), entry.getValue()));
      }
      return new Value.Dict(merged);
    }
    if (base instanceof Value.Array && over instanceof Value.Array) {
      List<Value> items = new ArrayList<>();
      for (Value item : over.items()) {
        items.addAll(item.string("").equals("...") ? base.items() : List.of(item));
      }
      return new Value.Array(items);
    }
    return over;
  }
}
