// The helper for regular expressions whose groups have lost their names.

/**
 * Makes a regular expression give `groups` again, and understand `$<name>` in replacements.
 * @param {any} regex
 * @param {any[]} names a flat list of each name and the number of its group
 */
export function namedGroups(regex, names) {
  /** @param {ArrayLike<unknown>} captures */
  function collect(captures) {
    var groups = Object.create(null);
    for (var i = 0; i < names.length; i += 2) {
      if (groups[names[i]] === undefined) groups[names[i]] = captures[names[i + 1]];
    }
    return groups;
  }

  /**
   * A replacement that needs no named groups of the engine.
   * @param {any} replacement
   */
  function byNumber(replacement) {
    if (typeof replacement === "function") {
      return function () {
        var values = [].slice.call(arguments);
        var hasGroups = typeof values[values.length - 1] === "object";
        return replacement.apply(undefined, hasGroups ? values : /** @type {unknown[]} */ (values).concat([collect(values)]));
      };
    }
    return String(replacement).replace(/\$\$|\$<([^>]*)>/g, function (whole, name) {
      var references = "";
      for (var i = 0; i < names.length; i += 2) {
        // With two digits, a digit that follows cannot change the number.
        if (names[i] === name) references += (names[i + 1] < 10 ? "$0" : "$") + names[i + 1];
      }
      return whole === "$$" ? whole : references;
    });
  }

  /**
   * @param {object} target
   * @param {any} key
   * @param {unknown} value
   */
  function hide(target, key, value) {
    Object.defineProperty(target, key, { value: value, writable: true, configurable: true });
  }

  /** @param {RegExp} target */
  function equip(target) {
    hide(target, "exec", function (/** @type {string} */ text) {
      var match = RegExp.prototype.exec.call(target, text);
      if (match) match.groups = collect(match);
      if (match && match.indices) match.indices.groups = collect(match.indices);
      return match;
    });
    if (typeof Symbol !== "function" || !Symbol.species) return target;
    hide(target, Symbol.replace, function (/** @type {string} */ text, /** @type {any} */ replacement) {
      return RegExp.prototype[Symbol.replace].call(target, text, /** @type {any} */ (byNumber(replacement)));
    });
    // `matchAll` and `split` work on a copy, which they make through the constructor.
    var maker = {};
    hide(maker, Symbol.species, function (/** @type {RegExp} */ original, /** @type {string} */ flags) {
      return equip(new RegExp(original.source, flags));
    });
    hide(target, "constructor", maker);
    return target;
  }

  return equip(regex);
}
