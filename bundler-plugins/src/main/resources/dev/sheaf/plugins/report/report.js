"use strict";
// The analyzer's page: a zoomable treemap. Names are only ever set as text.

/**
 * @typedef {object} Group a bundle, a folder or a module
 * @property {string} label
 * @property {string} [path]
 * @property {Group[]} [groups]
 * @property {string[]} [importedBy] the chain of modules from an entry
 */

const HEADER = 18;
const SMALLEST_BOX = 5;
const LISTED_MATCHES = 30;

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("data").textContent);
const hidden = new Set();
/** @type {Group[]} the groups that have been zoomed into, outermost first */
let trail = [];

const sizeOf = (group) => group[byId("measure").value];
const shownBundles = () => report.bundles.filter((bundle) => !hidden.has(bundle));
const descendants = (group) => (group.groups ?? []).flatMap((child) => [child, ...descendants(child)]);

function isMatch(group) {
  const query = byId("search").value.toLowerCase();
  return query !== "" && !group.groups && Boolean(group.path?.toLowerCase().includes(query));
}

function format(bytes) {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 1024 ** 2 ? `${(bytes / 1024).toFixed(1)} KiB` : `${(bytes / 1024 ** 2).toFixed(2)} MiB`;
}

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addRow(list, text, note) {
  const row = add(list, "li");
  const label = add(row, "label", { textContent: text });
  add(row, "small", { textContent: note });
  return label;
}

/** Cuts a rectangle into strips, choosing each strip so that its boxes are nearly square. */
function squarify(groups, { x, y, width, height }) {
  const rest = groups.filter((group) => sizeOf(group) > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
  const scale = (width * height) / rest.reduce((sum, group) => sum + sizeOf(group), 0);
  const areas = rest.map((group) => sizeOf(group) * scale);
  const boxes = [];
  for (let start = 0, end = 1; start < rest.length; start = end++) {
    const side = Math.min(width, height);
    const stretch = (area, last) => Math.max((side ** 2 * areas[start]) / area ** 2, area ** 2 / (side ** 2 * last));
    let area = areas[start];
    while (end < rest.length && stretch(area + areas[end], areas[end]) <= stretch(area, areas[end - 1])) {
      area += areas[end++];
    }
    const depth = area / side;
    const upright = width >= height;
    for (let index = start, offset = 0; index < end; offset += areas[index++] / depth) {
      const length = areas[index] / depth;
      const box = upright ? { x, y: y + offset, width: depth, height: length } : { x: x + offset, y, width: length, height: depth };
      boxes.push({ group: rest[index], ...box });
    }
    if (upright) [x, width] = [x + depth, width - depth];
    else [y, height] = [y + depth, height - depth];
  }
  return boxes;
}

function drawBoxes(groups, area, parents, hue) {
  squarify(groups, area).forEach(({ group, x, y, width, height }, index) => {
    if (width < SMALLEST_BOX || height < SMALLEST_BOX) return;
    // A folder that holds only a folder is drawn as one box.
    const path = [...parents, group];
    while (group.path && group.groups?.length === 1) path.push((group = group.groups[0]));
    const ownHue = hue === undefined ? 215 + index * 47 : hue + (index % 5) * 7;
    const label = path.slice(parents.length).map((step) => step.label).join("/");
    const box = add(byId("map"), "div", { className: isMatch(group) ? "box match" : "box", textContent: width > 30 && height > 14 ? `${label} · ${format(sizeOf(group))}` : "" });
    const lightness = group.groups ? Math.min(86, 70 + (parents.length - trail.length) * 6) : 91;
    box.style.cssText = `left:${x}px;top:${y}px;width:${width}px;height:${height}px;background:hsl(${ownHue} 62% ${lightness}%)`;
    box.onmouseenter = () => showDetails(group);
    box.onclick = () => zoom(group.groups ? path : parents);
    if (group.groups && width > 24 && height > HEADER + 12) {
      drawBoxes(group.groups, { x: x + 3, y: y + HEADER, width: width - 6, height: height - HEADER - 3 }, path, ownHue);
    }
  });
}

function showDetails({ label, path, statSize, parsedSize, gzipSize, importedBy }) {
  const sizes = `source ${format(statSize)} · minified ${format(parsedSize)} · gzip ${format(gzipSize)}`;
  const chain = importedBy ? `imported through ${importedBy.join(" → ")}` : "";
  byId("details").textContent = [path ?? label, sizes, chain].join("\n");
}

function zoom(path) {
  trail = path;
  draw();
}

function draw() {
  for (const id of ["map", "trail", "bundles", "matches"]) byId(id).replaceChildren();
  add(byId("trail"), "button", { textContent: "All bundles", onclick: () => zoom([]) });
  trail.forEach((group, index) => {
    add(byId("trail"), "button", { textContent: group.label, onclick: () => zoom(trail.slice(0, index + 1)) });
  });
  const { clientWidth: width, clientHeight: height } = byId("map");
  drawBoxes(trail.at(-1)?.groups ?? shownBundles(), { x: 0, y: 0, width, height }, trail, undefined);

  for (const bundle of [...report.bundles].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    const label = addRow(byId("bundles"), bundle.label, format(sizeOf(bundle)));
    const onchange = () => {
      if (!hidden.delete(bundle)) hidden.add(bundle);
      zoom([]);
    };
    label.prepend(add(label, "input", { type: "checkbox", checked: !hidden.has(bundle), onchange }));
  }
  const matches = shownBundles().flatMap(descendants).filter(isMatch).sort((a, b) => sizeOf(b) - sizeOf(a));
  for (const match of matches.slice(0, LISTED_MATCHES)) {
    addRow(byId("matches"), match.path, format(sizeOf(match))).onmouseenter = () => showDetails(match);
  }
}

/** A package is bundled twice when it comes from more than one folder. */
function listDuplicates() {
  const folders = new Map();
  for (const { path } of report.bundles.flatMap(descendants)) {
    const name = /node_modules\/((?:@[^/]+\/)?[^@./][^/]*)$/.exec(path)?.[1];
    if (name) folders.set(name, new Set(folders.get(name)).add(path));
  }
  for (const [name, paths] of folders) {
    if (paths.size > 1) addRow(byId("duplicates"), name, `${paths.size} copies`).title = [...paths].join("\n");
  }
  if (!byId("duplicates").firstChild) addRow(byId("duplicates"), "None", "");
}

document.title = document.querySelector("h1").textContent = report.title;
byId("measure").value = report.measure;
byId("measure").onchange = byId("search").oninput = window.onresize = draw;
listDuplicates();
draw();
