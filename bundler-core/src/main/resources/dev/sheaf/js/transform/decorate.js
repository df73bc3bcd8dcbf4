/**
 * Applies TypeScript's experimental decorators, last first, to a class or to one of its members.
 *
 * @param {any[]} decorators functions, or for a parameter a pair of its index and a function
 * @param {any} target the class, or the object that holds the member
 * @param {PropertyKey} [key] the member's name; absent for the class itself
 * @param {boolean} [isField] a field has no descriptor until a decorator returns one
 */
module.exports = function (decorators, target, key, isField) {
  // The file that this lands in may have a variable named Object.
  var objects = /** @type {any} */ ({}).constructor;
  var isClass = key === undefined;
  var result = isClass ? target : isField ? undefined : objects.getOwnPropertyDescriptor(target, key);
  for (var i = decorators.length - 1; i >= 0; i--) {
    var decorator = decorators[i];
    if (typeof decorator === "function") {
      result = (isClass ? decorator(result) : decorator(target, key, result)) || result;
    } else if (decorator) {
      decorator[1](isClass ? result : target, key, decorator[0]);
    }
  }
  if (!isClass && result) {
    objects.defineProperty(target, key, result);
  }
  return result;
};
