// Shows problems over the page. A shadow root keeps the page's styles out, and ours in.

var STYLE =
  ".backdrop{position:fixed;inset:0;z-index:2147483647;overflow:auto;padding:5vh 5vw;" +
  "background:rgba(18,18,22,.92);color:#eee;font:14px/1.5 system-ui,sans-serif}" +
  "h1{margin:0 0 1em;font-size:18px;color:#ff8a80}" +
  "pre{margin:0 0 1em;padding:1em;overflow:auto;border-left:3px solid #ff8a80;border-radius:4px;" +
  "background:#26262c;font:13px/1.5 ui-monospace,Menlo,Consolas,monospace}" +
  "button{float:right;border:0;background:none;color:inherit;font-size:24px;cursor:pointer}";

/** @type {HTMLElement | undefined} */
var shown;

/**
 * @param {Node} parent
 * @param {string} tag
 * @param {string} text set as text, since it holds the user's code
 */
function add(parent, tag, text) {
  var element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

exports.hide = function () {
  if (shown && shown.parentNode) shown.parentNode.removeChild(shown);
  shown = undefined;
};

/**
 * @param {string} title
 * @param {string[]} messages
 */
exports.show = function (title, messages) {
  if (typeof document === "undefined") return;
  exports.hide();
  shown = add(document.documentElement, "div", "");
  shown.id = "sheaf-overlay";
  var root = shown.attachShadow ? shown.attachShadow({ mode: "open" }) : shown;
  add(root, "style", STYLE);
  var backdrop = add(root, "div", "");
  backdrop.className = "backdrop";
  var close = add(backdrop, "button", "\u00d7");
  close.setAttribute("aria-label", "Dismiss");
  close.onclick = exports.hide;
  add(backdrop, "h1", title);
  for (var i = 0; i < messages.length; i++) add(backdrop, "pre", messages[i]);
};
