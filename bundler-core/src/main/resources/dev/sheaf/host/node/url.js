"use strict";
// Node's `url`: the URL standard without international host names, and the older `parse`.

const path = require("./path.js");
const querystring = require("./querystring.js");
const { coded, lack } = require("./system.js");

/** The schemes whose URLs always have a host and a path, with their default ports. */
const SPECIAL = { "file:": "", "ftp:": "21", "http:": "80", "https:": "443" };
Object.assign(SPECIAL, { "ws:": "80", "wss:": "443" });

const PARTS = /^([a-z][a-z\d+.-]*:)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/is;
const AUTHORITY = /^(?:([^:]*)(?::(.*))?@)?(\[.*\]|[^:]*)(?::(\d*))?$/;

/** Escapes what is outside printable ASCII, and the characters that `also` matches. */
const escape = (/** @type {string} */ text, /** @type {RegExp} */ also) =>
  text.replace(/[^!-~]+/g, encodeURIComponent).replace(also, encodeURIComponent);

const invalid = (input) => Object.assign(coded(TypeError, "ERR_INVALID_URL", "Invalid URL"), { input });

/** @param {string} pathname */
function withoutDots(pathname) {
  const kept = [];
  const names = pathname.split("/").slice(1);
  names.forEach((name, index) => {
    if (name === "..") kept.pop();
    if (name !== "." && name !== "..") kept.push(name);
    else if (index === names.length - 1) kept.push("");
  });
  return `/${kept.join("/")}`;
}

class URLSearchParams {
  /** @type {[string, string][]} */
  #pairs;
  #owner;

  /**
   * @param {any} init
   * @param {URL} [owner] ours: the URL whose `search` follows this object
   */
  constructor(init = "", owner = undefined) {
    const pairs =
      typeof init === "string"
        ? querystring.pairsOf(init.replace(/^\?/, ""))
        : [...(init[Symbol.iterator] ? init : Object.entries(init))];
    this.#pairs = pairs.map(([key, value]) => [String(key), String(value)]);
    this.#owner = owner;
  }

  #change(pairs) {
    this.#pairs = pairs;
    if (this.#owner) this.#owner.search = this.toString();
  }

  get size() {
    return this.#pairs.length;
  }

  append(key, value) {
    this.#change([...this.#pairs, [String(key), String(value)]]);
  }

  delete(key) {
    this.#change(this.#pairs.filter((pair) => pair[0] !== key));
  }

  set(key, value) {
    const first = this.#pairs.find((pair) => pair[0] === key);
    if (!first) return this.append(key, value);
    first[1] = String(value);
    this.#change(this.#pairs.filter((pair) => pair === first || pair[0] !== key));
  }

  sort() {
    this.#change(this.#pairs.sort(([one], [other]) => Number(one > other) - Number(one < other)));
  }

  get(key) {
    return this.getAll(key)[0] ?? null;
  }

  getAll(key) {
    return this.#pairs.filter((pair) => pair[0] === key).map((pair) => pair[1]);
  }

  has(key) {
    return this.get(key) !== null;
  }

  forEach(visit) {
    for (const [key, value] of this.#pairs) visit(value, key, this);
  }

  keys() {
    return this.#pairs.map((pair) => pair[0]).values();
  }

  values() {
    return this.#pairs.map((pair) => pair[1]).values();
  }

  entries() {
    return this.#pairs.values();
  }

  [Symbol.iterator]() {
    return this.entries();
  }

  toString() {
    const encode = (/** @type {string} */ text) =>
      encodeURIComponent(text)
        .replace(/[!'()~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
        .replaceAll("%20", "+");
    return this.#pairs.map((pair) => pair.map(encode).join("=")).join("&");
  }
}

class URL {
  protocol = "";
  username = "";
  password = "";
  hostname = "";
  port = "";
  #hasHost = false;
  #pathname = "";
  #search = "";
  #hash = "";

  constructor(input, base = undefined) {
    this.#parse(String(input).trim(), base === undefined ? undefined : new URL(base));
  }

  static canParse(input, base) {
    try {
      return Boolean(new URL(input, base));
    } catch {
      return false;
    }
  }

  /**
   * @param {string} input
   * @param {URL} [base]
   */
  #parse(input, base) {
    const scheme = PARTS.exec(input)?.[1]?.toLowerCase();
    this.protocol = scheme ?? base?.protocol ?? "";
    if (!this.protocol) throw invalid(input);
    const isSpecial = this.protocol in SPECIAL;
    const text = isSpecial ? input.replace(/^[^?#]*/, (head) => head.replaceAll("\\", "/")) : input;
    const [, , authority, pathname, search, hash = ""] = PARTS.exec(text) ?? [];
    const isRelative = authority === undefined && (!scheme || (isSpecial && scheme === base?.protocol));
    const from = isRelative ? base : undefined;
    if (from && !from.pathname.startsWith("/") && !input.startsWith("#")) throw invalid(input);
    this.#hasHost = isSpecial || authority !== undefined || (from ? from.#hasHost : false);
    this.#setAuthority(from ? from.#authority() : (authority ?? ""), input);
    const folder = from && !pathname.startsWith("/") ? from.pathname.replace(/[^/]*$/, "") : "";
    this.pathname = from && pathname === "" ? from.pathname : folder + pathname;
    this.search = search ?? (from && pathname === "" ? from.search : "");
    this.hash = hash;
  }

  #setAuthority(authority, input) {
    const parts = AUTHORITY.exec(authority);
    if (!parts || /\s/.test(authority) || (SPECIAL[this.protocol] && !parts[3])) throw invalid(input);
    const [, username = "", password = "", hostname, port = ""] = parts;
    Object.assign(this, { username, password, port: port === SPECIAL[this.protocol] ? "" : port });
    this.hostname = this.protocol in SPECIAL ? hostname.toLowerCase() : hostname;
  }

  #authority() {
    const user = this.username + (this.password && `:${this.password}`);
    return (user && `${user}@`) + this.host;
  }

  get host() {
    return this.hostname + (this.port && `:${this.port}`);
  }

  set host(value) {
    [this.hostname, this.port = ""] = value.split(/:(?=\d*$)/);
  }

  get origin() {
    return SPECIAL[this.protocol] ? `${this.protocol}//${this.host}` : "null";
  }

  get pathname() {
    return this.#pathname;
  }

  set pathname(value) {
    const isOpaque = !(this.protocol in SPECIAL) && !value.startsWith("/");
    const rooted = value.startsWith("/") ? value : `/${value}`;
    this.#pathname = isOpaque ? value : withoutDots(escape(rooted, /["#<>?`{}]/g));
  }

  get search() {
    return this.#search;
  }

  set search(value) {
    const text = escape(value.replace(/^\?/, ""), /["#<>]/g);
    this.#search = text && `?${text}`;
  }

  get searchParams() {
    return new URLSearchParams(this.#search, this);
  }

  get hash() {
    return this.#hash;
  }

  set hash(value) {
    const text = escape(value.replace(/^#/, ""), /["<>`]/g);
    this.#hash = text && `#${text}`;
  }

  get href() {
    const host = this.#hasHost ? `//${this.#authority()}` : "";
    return this.protocol + host + this.#pathname + this.#search + this.#hash;
  }

  set href(value) {
    this.#parse(String(value));
  }

  toString() {
    return this.href;
  }

  toJSON() {
    return this.href;
  }
}

function fileURLToPath(url) {
  const { protocol, pathname } = new URL(url);
  if (protocol === "file:") return decodeURIComponent(pathname);
  throw coded(TypeError, "ERR_INVALID_URL_SCHEME", "The URL must be of scheme file");
}

/** @param {string} file */
function pathToFileURL(file) {
  const absolute = path.resolve(file).replace(/[%#?\\ ]/g, encodeURIComponent);
  return new URL(`file://${absolute}${file.endsWith("/") && absolute !== "/" ? "/" : ""}`);
}

/** The older API, which takes relative URLs too. */
function parse(/** @type {string} */ text, parsesQuery = false, slashesMeanHost = false) {
  let [, protocol, authority, pathname, search, hash] = PARTS.exec(text.trim()) ?? [];
  if (!protocol && !slashesMeanHost && authority !== undefined) {
    [authority, pathname] = [undefined, `//${authority}${pathname}`];
  }
  const [, user, password, hostname, port] = (authority !== undefined && AUTHORITY.exec(authority)) || [];
  pathname ||= hostname ? "/" : "";
  const url = {
    protocol: protocol?.toLowerCase() ?? null,
    slashes: authority === undefined ? null : true,
    auth: user ? [user, password].filter(Boolean).join(":") : null,
    host: hostname === undefined ? null : hostname + (port ? `:${port}` : ""),
    port: port || null,
    hostname: hostname ?? null,
    hash: hash ?? null,
    search: search ?? null,
    query: parsesQuery ? querystring.parse(search?.slice(1)) : (search?.slice(1) ?? null),
    pathname: pathname || null,
    path: pathname + (search ?? "") || null,
  };
  return { ...url, href: format(url) };
}

function format(url) {
  if (typeof url === "string" || url instanceof URL) return String(url);
  const protocol = url.protocol ? url.protocol.replace(/:?$/, ":") : "";
  const host = url.host ?? (url.hostname ?? "") + (url.port ? `:${url.port}` : "");
  const slashes = url.slashes || (host && protocol in SPECIAL) ? "//" : "";
  const query = typeof url.query === "object" ? querystring.stringify(url.query) : "";
  const marked = (mark, part) => (!part || part.startsWith(mark) ? (part ?? "") : mark + part);
  const pathname = host ? marked("/", url.pathname) : (url.pathname ?? "");
  const start = protocol + slashes + (url.auth ? `${url.auth}@` : "") + host;
  return start + pathname + marked("?", url.search || query) + marked("#", url.hash);
}

/**
 * @param {string} from
 * @param {string} to
 */
function resolve(from, to) {
  const { href } = new URL(to, new URL(from, "relative:///"));
  if (!href.startsWith("relative:")) return href;
  if (!href.startsWith("relative:///")) return href.slice("relative:".length);
  return href.slice("relative://".length + (from.startsWith("/") || to.startsWith("/") ? 0 : 1));
}

module.exports = lack(
  { URL, URLSearchParams, fileURLToPath, format, parse, pathToFileURL, resolve },
  "url",
  "Url domainToASCII domainToUnicode",
);
