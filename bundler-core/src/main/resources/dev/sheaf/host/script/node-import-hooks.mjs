// Node's import hooks, on their own thread: `import "webpack"` gives what `require` would.

import { fileURLToPath } from "node:url";

const SCHEME = "sheaf-built-in:";

/** @type {Set<string>} */
let builtIn;
/** @type {import("node:worker_threads").MessagePort} */
let mainThread;

/** @param {{ keys: string[], port: import("node:worker_threads").MessagePort }} data */
export function initialize({ keys, port }) {
  builtIn = new Set(keys);
  mainThread = port;
}

/** @type {import("node:module").ResolveHook} */
export function resolve(specifier, context, next) {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  if (builtIn.has(specifier.replace(/\.js$/, "")) || builtIn.has(`${name}/*`)) {
    return { url: SCHEME + specifier, shortCircuit: true };
  }
  return next(specifier, context);
}

/** @type {import("node:module").LoadHook} */
export async function load(url, context, next) {
  if (url.startsWith("file:")) mainThread.postMessage({ file: fileURLToPath(url) });
  if (!url.startsWith(SCHEME)) return decoded(await next(url, context));
  const request = url.slice(SCHEME.length);
  const names = (await exportNames(request)).filter((name) => name !== "default");
  const lines = [
    `const all = globalThis[Symbol.for("sheaf.builtIn")](${JSON.stringify(request)});`,
    "export default all;",
    ...names.map((name, index) => {
      const quoted = JSON.stringify(name);
      return `const e${index} = all[${quoted}]; export { e${index} as ${quoted} };`;
    }),
  ];
  return { format: "module", source: lines.join("\n"), shortCircuit: true };
}

/**
 * Node reads no UTF-16.
 * @param {import("node:module").LoadFnOutput} loaded
 */
function decoded(loaded) {
  const { source, format } = loaded;
  if (!(source instanceof Uint8Array) || format === "wasm") return loaded;
  const encoding = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" }[(source[0] << 8) | source[1]];
  return encoding ? { ...loaded, source: new TextDecoder(encoding).decode(source) } : loaded;
}

/**
 * @param {string} request
 * @returns {Promise<string[]>}
 */
function exportNames(request) {
  return new Promise((resolve) => {
    mainThread.on("message", function listener(answer) {
      if (answer.request !== request) return;
      mainThread.off("message", listener);
      resolve(answer.names);
    });
    mainThread.postMessage({ request });
  });
}
