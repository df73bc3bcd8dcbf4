/**
 * @param {any} element
 * @param {string} url
 */
function allowCrossOrigin(element, url) {
  // #if ONLY_OTHER_ORIGINS
  if (url.indexOf(location.origin + "/") === 0) return;
  // #end
  element.crossOrigin = $CROSS_ORIGIN;
}
