"use strict";
// webpack/lib/rules/*. Sheaf matches rules in Java; this copy of the logic is for plugins, such as
// VueLoaderPlugin, that compile a config's rules themselves in order to clone and rewrite them.

/**
 * @typedef {{ property: string | string[], fn: (value: any) => boolean, matchWhenEmpty: boolean }} Condition
 * @typedef {{ type: string, value: any }} Effect
 * @typedef {{ conditions: Condition[], effects: (Effect | Function)[], rules?: Compiled[], oneOf?: Compiled[] }} Compiled
 * @typedef {{ read(rule: any, compiled: Compiled, path: string, references: Map<string, any>): void }} Reader
 */

/**
 * @param {any} condition
 * @returns {(value: any) => boolean}
 */
function predicate(condition) {
  if (condition === "") return (value) => value === "";
  if (typeof condition === "string") return (value) => typeof value === "string" && value.startsWith(condition);
  if (typeof condition === "function") return condition;
  if (condition instanceof RegExp) return (value) => typeof value === "string" && condition.test(value);
  if (Array.isArray(condition)) {
    const options = condition.map(predicate);
    return (value) => options.some((matches) => matches(value));
  }
  const all = [...(condition.and ?? []), ...(condition.or ? [condition.or] : [])].map(predicate);
  const excluded = condition.not ? predicate(condition.not) : () => false;
  return (value) => all.every((matches) => matches(value)) && !excluded(value);
}

/**
 * @param {string | string[]} property
 * @param {(value: any) => boolean} fn
 * @returns {Condition}
 */
function conditionOn(property, fn) {
  let matchWhenEmpty = false;
  try {
    matchWhenEmpty = Boolean(fn(""));
  } catch {
    // A function that cannot take an empty value does not match one.
  }
  return { property, fn, matchWhenEmpty };
}

class BasicMatcherRulePlugin {
  /**
   * @param {string} key
   * @param {string} [property]
   * @param {boolean} [invert]
   */
  constructor(key, property = key, invert = false) {
    /** @type {Reader["read"]} */
    this.read = (rule, compiled) => {
      if (rule[key] === undefined) return;
      const matches = predicate(rule[key]);
      compiled.conditions.push(conditionOn(property, invert ? (value) => !matches(value) : matches));
    };
  }
}

class ObjectMatcherRulePlugin {
  /**
   * @param {string} key
   * @param {string} [property]
   */
  constructor(key, property = key) {
    /** @type {Reader["read"]} */
    this.read = (rule, compiled) => {
      for (const [field, condition] of Object.entries(rule[key] ?? {})) {
        compiled.conditions.push(conditionOn([property, ...field.split(".")], predicate(condition)));
      }
    };
  }
}

class BasicEffectRulePlugin {
  /**
   * @param {string} key
   * @param {string} [type]
   */
  constructor(key, type = key) {
    /** @type {Reader["read"]} */
    this.read = (rule, compiled) => {
      if (rule[key] !== undefined) compiled.effects.push({ type, value: rule[key] });
    };
  }
}

class UseEffectRulePlugin {
  /** @type {Reader["read"]} */
  read(rule, compiled, path, references) {
    const type = rule.enforce ? `use-${rule.enforce}` : "use";
    /** @type {(use: any, place: string) => any[]} */
    const effectsOf = (use, place) => {
      if (!use) return [];
      if (typeof use === "function") return [(/** @type {any} */ data) => effectsOf(use(data), place)];
      if (Array.isArray(use)) return use.flatMap((item, index) => effectsOf(item, `${place}[${index}]`));
      const { loader, options, ident } = typeof use === "string" ? { loader: use } : use;
      const value = { loader, options, ident: typeof options === "object" ? (ident ?? place) : ident };
      if (value.ident) references.set(value.ident, options);
      return [{ type, value }];
    };
    compiled.effects.push(...effectsOf(rule.use, `${path}.use`));
    if (rule.loader) compiled.effects.push(...effectsOf({ loader: rule.loader, options: rule.options }, path));
  }
}

/**
 * @param {Compiled} rule
 * @param {any} data
 * @param {Effect[]} effects receives those of the rules that match
 * @returns {boolean}
 */
function execute(rule, data, effects) {
  for (const { property, fn, matchWhenEmpty } of rule.conditions) {
    const value = [property].flat().reduce((owner, key) => owner?.[key], data);
    if (!(value === undefined ? matchWhenEmpty : fn(value))) return false;
  }
  effects.push(...rule.effects.flatMap((effect) => (typeof effect === "function" ? effect(data) : effect)));
  rule.rules?.forEach((child) => execute(child, data, effects));
  rule.oneOf?.some((child) => execute(child, data, effects));
  return true;
}

class RuleSetCompiler {
  /** @param {Reader[]} readers */
  constructor(readers) {
    this.readers = readers;
  }

  /** @param {any[]} rules */
  compile(rules) {
    const references = new Map();
    const compiled = this.compileRules("ruleSet", rules, references);
    /** @param {any} data */
    const exec = (data) => {
      /** @type {Effect[]} */
      const effects = [];
      for (const rule of compiled) execute(rule, data, effects);
      return effects;
    };
    return { references, exec };
  }

  /** @type {(path: string, rules: any[], references: Map<string, any>) => Compiled[]} */
  compileRules(path, rules, references) {
    return rules.filter(Boolean).map((rule, index) => this.compileRule(`${path}[${index}]`, rule, references));
  }

  /** @type {(path: string, rule: any, references: Map<string, any>) => Compiled} */
  compileRule(path, rule, references) {
    /** @type {Compiled} */
    const compiled = { conditions: [], effects: [] };
    for (const reader of this.readers) reader.read(rule, compiled, path, references);
    if (rule.rules) compiled.rules = this.compileRules(`${path}.rules`, rule.rules, references);
    if (rule.oneOf) compiled.oneOf = this.compileRules(`${path}.oneOf`, rule.oneOf, references);
    return compiled;
  }
}

module.exports = {
  BasicEffectRulePlugin,
  BasicMatcherRulePlugin,
  ObjectMatcherRulePlugin,
  RuleSetCompiler,
  UseEffectRulePlugin,
};
