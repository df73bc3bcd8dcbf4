package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.fs.Separators;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites older spellings in {@code module.rules}. A rule that needs no change stays the same
 * object, and so keeps its link to the script object that it came from.
 */
final class LegacyRules {
  private static final List<String> PATH_CONDITIONS =
      List.of("test", "include", "exclude", "resource", "issuer");

  private final LegacySpellings spellings;

  LegacyRules(LegacySpellings spellings) {
    this.spellings = spellings;
  }

  void rewrite(Options module) {
    moveList(module, "preLoaders", Value.of("pre"));
    moveList(module, "loaders", Value.UNDEFINED);
    moveList(module, "postLoaders", Value.of("post"));
    module.set("rules", rules(module.get("rules")));
  }

  private void moveList(Options module, String key, Value enforce) {
    for (Value rule : module.remove(key).items()) {
      module.add("rules", enforce.isPresent() ? rule.asDict().with("enforce", enforce) : rule);
      spellings.note("module." + key, "module.rules");
    }
  }

  private Value rules(Value list) {
    if (!(list instanceof Value.Array)) {
      return list;
    }
    List<Value> rewritten = new ArrayList<>();
    for (Value rule : list.items()) {
      rewritten.add(rule instanceof Value.Dict dict ? rule(dict) : rule);
    }
    return new Value.Array(rewritten);
  }

  private Value rule(Value.Dict written) {
    Options rule = new Options(written);
    queryToOptions(rule);
    if (rule.has("loaders")) {
      rule.set(rule.get("loaders") instanceof Value.Str ? "loader" : "use", rule.remove("loaders"));
      spellings.note("a rule's 'loaders'", "'use'");
    }
    Value loader = rule.get("loader");
    if (loader.isPresent()
        && (!(loader instanceof Value.Str) || chain(loader.string("")).size() > 1)) {
      rule.set("use", rule.remove("loader"));
      spellings.note("a chain in 'loader'", "a list in 'use'");
    }
    rule.set("use", use(rule.get("use")));
    rule.set("oneOf", rules(rule.get("oneOf"))).set("rules", rules(rule.get("rules")));
    for (String key : PATH_CONDITIONS) {
      rule.set(key, condition(rule.get(key)));
    }
    Value.Dict result = rule.build();
    return result.equals(written) ? written : result;
  }

  private void queryToOptions(Options holder) {
    if (holder.has("query")) {
      holder.fill("options", holder.remove("query"));
      spellings.note("a loader's 'query'", "'options'");
    }
  }

  private Value use(Value use) {
    List<Value> items = new ArrayList<>();
    for (Value item : use.items()) {
      if (item instanceof Value.Str chain && chain.value().contains("!")) {
        for (String loader : chain(chain.value())) {
          items.add(Value.of(loader));
        }
      } else if (item.get("query").isPresent()) {
        Options options = new Options(item);
        queryToOptions(options);
        items.add(options.build());
      } else {
        items.addAll(item instanceof Value.Array ? use(item).items() : List.of(item));
      }
    }
    return items.equals(use.items()) ? use : new Value.Array(items);
  }

  /** Splits {@code a!b}, but not at a "!" in the name of a folder that exists. */
  private static List<String> chain(String text) {
    List<String> loaders = new ArrayList<>();
    int start = 0;
    for (int mark = Separators.find(text, '!', 0, "");
        mark >= 0;
        mark = Separators.find(text, '!', start, "")) {
      loaders.add(text.substring(start, mark));
      start = mark + 1;
    }
    loaders.add(text.substring(start));
    return loaders;
  }

  /** A condition could once hold {@code test}, {@code include} and {@code exclude} itself. */
  private Value condition(Value condition) {
    List<Value> all = new ArrayList<>();
    for (String key : List.of("test", "include", "exclude")) {
      Value part = condition.get(key);
      if (part.isPresent()) {
        all.add(key.equals("exclude") ? Value.dict().put("not", part).build() : part);
      }
    }
    if (all.isEmpty()) {
      return condition;
    }
    spellings.note("'test' inside a condition", "'and'");
    return Value.dict().put("and", new Value.Array(all)).build();
  }
}
