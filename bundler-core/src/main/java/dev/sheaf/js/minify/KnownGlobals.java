package dev.sheaf.js.minify;

/** What the standard library is known to do without effects. */
final class KnownGlobals {
  private KnownGlobals() {}

  /** Whether reading this global, or a property of it, is taken to have no effect. */
  static boolean isBuiltIn(String name) {
    return switch (name) {
      case "Array",
          "Boolean",
          "Date",
          "Error",
          "EvalError",
          "Function",
          "Infinity",
          "JSON",
          "Map",
          "Math",
          "NaN",
          "Number",
          "Object",
          "Promise",
          "RangeError",
          "ReferenceError",
          "Reflect",
          "RegExp",
          "Set",
          "String",
          "Symbol",
          "SyntaxError",
          "TypeError",
          "URIError",
          "WeakMap",
          "WeakSet",
          "console",
          "decodeURI",
          "decodeURIComponent",
          "encodeURI",
          "encodeURIComponent",
          "isFinite",
          "isNaN",
          "parseFloat",
          "parseInt" ->
          true;
      default -> isBuffer(name);
    };
  }

  /** Whether {@code new} on it has no effect when it gets no arguments. */
  static boolean isPlainConstructor(String name) {
    return switch (name) {
      case "Array", "Date", "Error", "Map", "Object", "Set", "WeakMap", "WeakSet" -> true;
      default -> isBuffer(name);
    };
  }

  /** Whether it is a constructor that takes a length. */
  static boolean isBuffer(String name) {
    return switch (name) {
      case "ArrayBuffer",
          "Float32Array",
          "Float64Array",
          "Int16Array",
          "Int32Array",
          "Int8Array",
          "Uint16Array",
          "Uint32Array",
          "Uint8Array",
          "Uint8ClampedArray" ->
          true;
      default -> false;
    };
  }

  /** Whether reading this property of a built-in prototype runs no getter, which would throw. */
  static boolean isPlainPrototypeMember(String owner, String member) {
    return switch (owner) {
      case "Object", "Array", "String", "Number" -> true;
      case "Function" -> !member.equals("caller") && !member.equals("arguments");
      default -> false;
    };
  }

  /** Whether every engine has this member, so that no polyfill is needed to put it there. */
  static boolean isOriginal(String owner, String member) {
    return switch (member) {
      case "abs", "acos", "asin", "atan", "atan2", "ceil", "cos", "exp", "floor", "log" ->
          owner.equals("Math");
      case "max", "min", "pow", "round", "sin", "sqrt", "tan", "PI" -> owner.equals("Math");
      case "create", "defineProperty", "freeze", "getPrototypeOf", "keys" -> owner.equals("Object");
      default -> false;
    };
  }
}
