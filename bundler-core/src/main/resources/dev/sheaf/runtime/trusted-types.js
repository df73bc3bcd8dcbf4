/** @type {any} */
var policy;

function trustedPolicy() {
  if (policy) return policy;
  var unchanged = function (text) {
    return text;
  };
  policy = {
    // #if TRUSTED_SCRIPT
    createScript: unchanged,
    // #end
    createScriptURL: unchanged
  };
  if (typeof $TRUSTED_TYPES !== "undefined" && $TRUSTED_TYPES.createPolicy) {
    // #if POLICY_IS_OPTIONAL
    try {
      // #end
      policy = $TRUSTED_TYPES.createPolicy($POLICY_NAME, policy);
      // #if POLICY_IS_OPTIONAL
    } catch (refusal) {
      console.warn('Could not create trusted-types policy "' + $POLICY_NAME + '"');
    }
    // #end
  }
  return policy;
}

__webpack_require__.tu = function (url) {
  return trustedPolicy().createScriptURL(url);
};
// #if TRUSTED_SCRIPT
__webpack_require__.ts = function (code) {
  return trustedPolicy().createScript(code);
};
// #end
