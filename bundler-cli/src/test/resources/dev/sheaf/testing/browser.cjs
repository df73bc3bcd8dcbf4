// Serves the working directory and runs PAGE_SCRIPT against a new page. See Browser.java.
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { chromium } = require("playwright-core");

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};
// Chromium looks up its own services even with background networking off.
const LOOPBACK_ONLY = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

function serveFile(request, response) {
  const { pathname } = new URL(request.url, "http://localhost");
  const file = path.join(".", decodeURIComponent(pathname).replace(/\/$/, "/index.html"));
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return response.writeHead(404).end();
  const type = TYPES[path.extname(file)] ?? "application/octet-stream";
  response.writeHead(200, { "content-type": type }).end(fs.readFileSync(file));
}

async function main() {
  const server = http.createServer(serveFile);
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: LOOPBACK_ONLY });
  try {
    const page = await browser.newPage();
    page.on("pageerror", report);
    const AsyncFunction = main.constructor;
    const script = new AsyncFunction("page", "url", "fs", process.env.PAGE_SCRIPT);
    await script(page, `http://127.0.0.1:${server.address().port}`, fs);
  } finally {
    await browser.close();
    server.closeAllConnections();
    server.close();
  }
}

function report(error) {
  console.error(error);
  process.exitCode = 1;
}

main().catch(report);
