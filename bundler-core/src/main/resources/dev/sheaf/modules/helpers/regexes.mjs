// The helper for regular expressions whose groups have lost their names.

/**
 * Makes a regular expression give `groups` again, and understand `$<name>` in replacements.
 * @param {any} regex
 * @param {Record<string, number[]>} numbers the groups that have each name
 */
export function namedGroups(regex, numbers) {
  /** @param {ArrayLike<unknown>} captures */
  function collect(captures) {
    var groups = Object.create(null);
    Object.keys(numbers).forEach(function (name) {
      numbers[name].forEach(function (number) {
        if (groups[name] === undefined) groups[name] = captures[number];
      });
    });
    return groups;
  }

  /** @param {RegExp} target */
  function equip(target) {
    target.exec = function (text) {
      var match = RegExp.prototype.exec.call(target, text);
      if (match) match.groups = collect(match);
      if (match && match.indices) match.indices.groups = collect(match.indices);
      return match;
    };
    return target;
  }

  if (typeof Symbol === "function" && Symbol.species) {
    // `matchAll` and `split` work on a copy, which they make through the constructor.
    regex.constructor = {};
    regex.constructor[Symbol.species] = function (/** @type {RegExp} */ original, /** @type {string} */ flags) {
      return equip(new RegExp(original.source, flags));
    };
  }
  return equip(regex);
}
