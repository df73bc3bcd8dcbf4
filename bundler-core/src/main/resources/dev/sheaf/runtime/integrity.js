/**
 * @param {any} element
 * @param {string | undefined} hash
 */
function requireIntegrity(element, hash) {
  if (!hash) return;
  element.integrity = hash;
  element.crossOrigin = $CROSS_ORIGIN;
}
