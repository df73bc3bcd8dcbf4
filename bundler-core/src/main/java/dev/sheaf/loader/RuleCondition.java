package dev.sheaf.loader;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One condition of a rule, with the fact that it tests.
 *
 * @param key which attribute, or which dotted path in the package.json
 */
record RuleCondition(Fact fact, List<String> key, Condition condition) {
  enum Fact {
    RESOURCE,
    REAL_RESOURCE,
    QUERY,
    FRAGMENT,
    SCHEME,
    MIMETYPE,
    DEPENDENCY,
    PHASE,
    ISSUER,
    ISSUER_LAYER,
    COMPILER,
    ASSERTION,
    ATTRIBUTE,
    DESCRIPTION
  }

  /** The tests of a rule in webpack's order, which rules with stateful functions rely on. */
  static List<RuleCondition> of(Value rule) {
    List<RuleCondition> tests = new ArrayList<>();
    add(tests, Fact.RESOURCE, rule.get("test"));
    if (rule.get("glob").isPresent()) {
      tests.add(new RuleCondition(Fact.RESOURCE, List.of(), Condition.Globs.of(rule.get("glob"))));
    }
    add(tests, Fact.PHASE, rule.get("phase"));
    add(tests, Fact.SCHEME, rule.get("scheme"));
    add(tests, Fact.MIMETYPE, rule.get("mimetype"));
    add(tests, Fact.DEPENDENCY, rule.get("dependency"));
    add(tests, Fact.RESOURCE, rule.get("include"));
    if (rule.get("exclude").isPresent()) {
      Condition excluded = Condition.of(rule.get("exclude"));
      tests.add(new RuleCondition(Fact.RESOURCE, List.of(), new Condition.Not(excluded)));
    }
    add(tests, Fact.RESOURCE, rule.get("resource"));
    add(tests, Fact.QUERY, rule.get("resourceQuery"));
    add(tests, Fact.FRAGMENT, rule.get("resourceFragment"));
    add(tests, Fact.REAL_RESOURCE, rule.get("realResource"));
    add(tests, Fact.ISSUER, rule.get("issuer"));
    add(tests, Fact.COMPILER, rule.get("compiler"));
    add(tests, Fact.ISSUER_LAYER, rule.get("issuerLayer"));
    addEach(tests, Fact.ASSERTION, rule.get("assert"));
    addEach(tests, Fact.ATTRIBUTE, rule.get("with"));
    addEach(tests, Fact.DESCRIPTION, rule.get("descriptionData"));
    return tests;
  }

  boolean holds(RuleFacts facts) {
    return condition.test(
        switch (fact) {
          case RESOURCE -> facts.resource().path();
          case REAL_RESOURCE -> facts.realResource();
          case QUERY -> facts.resource().query();
          case FRAGMENT -> facts.resource().fragment();
          case SCHEME -> facts.scheme();
          case MIMETYPE -> facts.mimetype();
          case DEPENDENCY -> facts.dependency();
          case PHASE -> "evaluation"; // An import of any other phase is an error.
          case ISSUER -> facts.issuer();
          case ISSUER_LAYER -> facts.issuerLayer();
          case COMPILER -> facts.compiler();
          case ASSERTION -> facts.attribute(key.get(0), true);
          case ATTRIBUTE -> facts.attribute(key.get(0), false);
          case DESCRIPTION -> described(facts.description());
        });
  }

  private String described(Value description) {
    Value value = description;
    for (int i = 0; i < key.size(); i++) {
      value = value.get(key.get(i));
    }
    return value instanceof Value.Bool flag ? String.valueOf(flag.value()) : value.string("");
  }

  private static void add(List<RuleCondition> tests, Fact fact, Value written) {
    if (written.isPresent()) {
      tests.add(new RuleCondition(fact, List.of(), Condition.of(written)));
    }
  }

  private static void addEach(List<RuleCondition> tests, Fact fact, Value written) {
    for (Map.Entry<String, Value> entry : written.entries().entrySet()) {
      List<String> key = List.of(entry.getKey().split("\\.", -1));
      tests.add(new RuleCondition(fact, key, Condition.of(entry.getValue())));
    }
  }
}
