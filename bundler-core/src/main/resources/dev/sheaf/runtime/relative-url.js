/**
 * @constructor
 * @param {string} url
 */
function RelativeUrl(url) {
  /** @type {any} */
  var parsed = new URL(url, "x:/");
  /** @type {any} */
  var parts = {};
  for (var key in parsed) parts[key] = parsed[key];
  parts.href = url;
  parts.pathname = url.replace(/[?#].*/, "");
  parts.origin = parts.protocol = "";
  parts.toString = parts.toJSON = function () {
    return url;
  };
  for (key in parts) {
    Object.defineProperty(this, key, { enumerable: true, configurable: true, value: parts[key] });
  }
}
RelativeUrl.prototype = URL.prototype;
__webpack_require__.U = RelativeUrl;
