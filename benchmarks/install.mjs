// Installs the peers and the workloads' packages, once.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/**
 * @param {string} manifest the text of a package.json
 * @returns {string} the folder that holds its node_modules
 */
export function install(manifest) {
  const name = createHash("sha256").update(manifest).digest("hex").slice(0, 16);
  const folder = path.join(os.tmpdir(), "sheaf-bench", "installs", name);
  if (!fs.existsSync(path.join(folder, "installed"))) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, "package.json"), manifest);
    const flags = ["--no-audit", "--no-fund", "--legacy-peer-deps", "--loglevel=error"];
    execFileSync("npm", ["install", ...flags], { cwd: folder, stdio: "inherit" });
    fs.writeFileSync(path.join(folder, "installed"), "");
  }
  return folder;
}
