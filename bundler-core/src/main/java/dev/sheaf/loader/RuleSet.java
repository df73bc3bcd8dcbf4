package dev.sheaf.loader;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.ModuleOptions;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.naming.Hasher;
import dev.sheaf.script.ScriptFunction;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** {@code module.rules}, compiled. */
final class RuleSet {
  private static final String DEFAULT_RULES = "ruleSet[0].rules";

  /**
   * One rule.
   *
   * @param place where it stands in the config, which is the ident of its options
   * @param computed whether {@code use} holds a function, and so must be read for each module
   */
  private record Rule(
      Value written,
      String place,
      List<RuleCondition> conditions,
      List<LoaderRequest> loaders,
      boolean computed,
      List<Rule> nested,
      List<Rule> oneOf) {}

  private final List<Rule> rules = new ArrayList<>();
  private final Map<String, Value> optionsByIdent = new ConcurrentHashMap<>();
  private boolean callsFunctions;
  private boolean readsIssuer;

  RuleSet(ModuleOptions options) {
    rules.addAll(compile(options.defaultRules(), DEFAULT_RULES));
    rules.addAll(compile(options.rules(), "ruleSet[1].rules"));
  }

  /** Whether matching may wait for a script. */
  boolean callsFunctions() {
    return callsFunctions;
  }

  /** Whether the same file may match differently for another issuer. */
  boolean readsIssuer() {
    return readsIssuer;
  }

  RuleEffects match(RuleFacts facts) {
    if (!callsFunctions) {
      return matchAll(facts);
    }
    // vue-loader's functions pass state from one to the next, so two modules must not interleave.
    synchronized (this) {
      return matchAll(facts);
    }
  }

  /** Reads one loader of an inline request, where {@code ??ident} refers to a rule's options. */
  LoaderRequest inline(String request) {
    LoaderRequest parsed = LoaderRequest.parse(request);
    String query = parsed.options().string("");
    if (!query.startsWith("?")) {
      return parsed;
    }
    String ident = query.substring(1);
    Value options = optionsByIdent.get(ident);
    if (options == null) {
      throw new BuildFailure("No rule gives a loader the options '" + ident + "'");
    }
    return new LoaderRequest(parsed.name(), options, ident);
  }

  private RuleEffects matchAll(RuleFacts facts) {
    RuleEffects effects = new RuleEffects();
    for (int i = 0; i < rules.size(); i++) {
      apply(rules.get(i), facts, effects);
    }
    return effects;
  }

  private boolean apply(Rule rule, RuleFacts facts, RuleEffects effects) {
    for (int i = 0; i < rule.conditions().size(); i++) {
      if (!rule.conditions().get(i).holds(facts)) {
        return false;
      }
    }
    List<LoaderRequest> loaders = rule.computed() ? computeUse(rule, facts) : rule.loaders();
    effects.add(rule.written(), loaders, rule.place().startsWith(DEFAULT_RULES));
    for (int i = 0; i < rule.nested().size(); i++) {
      apply(rule.nested().get(i), facts, effects);
    }
    for (int i = 0; i < rule.oneOf().size(); i++) {
      if (apply(rule.oneOf().get(i), facts, effects)) {
        break;
      }
    }
    return true;
  }

  private List<LoaderRequest> computeUse(Rule rule, RuleFacts facts) {
    List<LoaderRequest> loaders = new ArrayList<>();
    List<Value> items = rule.written().get("use").items();
    for (int i = 0; i < items.size(); i++) {
      String place = rule.place() + ".use[" + i + "]";
      if (items.get(i) instanceof Value.Function function) {
        for (Value item : function.call(facts.toValue()).items()) {
          // Each call may give other options, and each set of them needs a name of its own.
          String print = addTo(Hasher.quick(), item.get("options")).finishAsHex();
          addUse(loaders, item, place + "." + print.substring(0, 8));
        }
      } else {
        addUse(loaders, items.get(i), place);
      }
    }
    return loaders;
  }

  /** JSON would leave out what tells two regular expressions or two functions apart. */
  private static Hasher addTo(Hasher hasher, Value value) {
    if (value instanceof Value.Regex regex) {
      return hasher.addField(regex.source()).addField(regex.flags());
    }
    if (value instanceof ScriptFunction function) {
      return hasher.addField(function.source());
    }
    for (Value part : value instanceof Value.Array ? value.items() : value.entries().values()) {
      addTo(hasher, part);
    }
    return hasher.addField(Json.stringify(value));
  }

  private List<Rule> compile(List<Value> written, String place) {
    List<Rule> compiled = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      if (written.get(i).isTruthy()) {
        compiled.add(compile(written.get(i), place + "[" + i + "]"));
      }
    }
    return compiled;
  }

  private Rule compile(Value rule, String place) {
    List<RuleCondition> conditions;
    try {
      conditions = RuleCondition.of(rule);
    } catch (BuildFailure invalid) {
      String where = place.replace("ruleSet[1]", "module");
      throw new BuildFailure(Diagnostic.error(invalid.getMessage() + " in " + where));
    }
    for (RuleCondition condition : conditions) {
      callsFunctions |= condition.condition().callsFunction();
      readsIssuer |= condition.fact() == RuleCondition.Fact.ISSUER;
    }
    List<LoaderRequest> loaders = new ArrayList<>();
    boolean computed = false;
    List<Value> items = rule.get("use").items();
    for (int i = 0; i < items.size(); i++) {
      computed |= items.get(i) instanceof Value.Function;
      boolean listed = rule.get("use") instanceof Value.Array;
      addUse(loaders, items.get(i), listed ? place + ".use[" + i + "]" : place + ".use");
    }
    addUse(loaders, rule, place);
    callsFunctions |= computed;
    return new Rule(
        rule,
        place,
        conditions,
        loaders,
        computed,
        compile(rule.get("rules").items(), place + ".rules"),
        compile(rule.get("oneOf").items(), place + ".oneOf"));
  }

  private void addUse(List<LoaderRequest> loaders, Value item, String place) {
    String name = item.get("loader").string(item.string(""));
    Value options = item.get("options");
    if (name.isEmpty()) {
      return;
    }
    if (!options.isPresent()) {
      loaders.add(inline(name));
    } else if (options instanceof Value.Str) {
      loaders.add(new LoaderRequest(name, options, null));
    } else {
      String ident = item.get("ident").string(place);
      optionsByIdent.put(ident, options);
      loaders.add(new LoaderRequest(name, options, ident));
    }
  }
}
