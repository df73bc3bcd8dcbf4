// Asks the browser to fetch an asset before the page gets to use it.

/** @type {Record<string, boolean>} */
var hinted = {};

/**
 * @param {string} url
 * @param {{ rel: string, as: string, type?: string, media?: string, fetchPriority?: string }} hint
 */
module.exports = function (url, hint) {
  if (typeof document === "undefined" || hinted[url] || url.indexOf("data:") === 0) return;
  hinted[url] = true;
  var link = document.createElement("link");
  link.rel = hint.rel;
  link.as = hint.as;
  if (hint.type) link.type = hint.type;
  if (hint.media) link.media = hint.media;
  if (hint.fetchPriority) link.setAttribute("fetchpriority", hint.fetchPriority);
  // These are always requested with CORS, and a hint without it would fetch them twice.
  if (hint.as === "font" || hint.as === "fetch") link.crossOrigin = "anonymous";
  link.href = url;
  document.head.appendChild(link);
};
