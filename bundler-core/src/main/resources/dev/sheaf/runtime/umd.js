// The body of a function of "root" and "factory".
if (typeof exports === "object" && typeof module === "object") {
  module.exports = factory($COMMONJS2_ARGUMENTS);
} else if (typeof $DEFINE === "function" && $DEFINE.amd) {
  $DEFINE($AMD_ARGUMENTS, factory);
  // #if CONTAINER
} else if ($CONTAINER_HAS_DEFINE) {
  $CONTAINER.define($AMD_ARGUMENTS, factory);
  // #end
} else {
  // #if NAMED
  if (typeof exports === "object") $COMMONJS_TARGET = factory($COMMONJS_ARGUMENTS);
  else $ROOT_TARGET = factory($ROOT_ARGUMENTS);
  // #else
  var isCommonJs = typeof exports === "object";
  var exported = isCommonJs ? factory($COMMONJS_ARGUMENTS) : factory($ROOT_ARGUMENTS);
  for (var name in exported) (isCommonJs ? exports : root)[name] = exported[name];
  // #end
}
