#!/usr/bin/env node
// Times Sheaf beside its peers on the same projects, in one run. See docs/performance.md.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { install } from "./install.mjs";
import { MANIFEST, commands, writeConfigs } from "./tools.mjs";
import { workloads } from "./workloads.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    bundler: { type: "string", default: "./sheaf" },
    tools: { type: "string", default: "esbuild,rolldown,rspack,sheaf" },
    measures: { type: "string", default: "cold" },
    runs: { type: "string", default: "3" },
    json: { type: "string" },
  },
});
const sheaf = path.resolve(values.bundler);
const runs = Number(values.runs);
const modules = path.join(install(MANIFEST), "node_modules");
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const scripts = (dir) => fs.readdirSync(path.join(dir, "dist")).filter((f) => /\.m?js$/.test(f)).map((f) => path.join(dir, "dist", f));

function prepare(workload, tool) {
  const dir = path.join(os.tmpdir(), "sheaf-bench", workload, tool);
  fs.rmSync(dir, { recursive: true, force: true });
  fs.mkdirSync(dir, { recursive: true });
  execFileSync("cp", ["-al", modules, dir]);
  fs.writeFileSync(path.join(dir, "package.json"), "{}");
  const job = workloads[workload](dir, modules);
  writeConfigs(dir, job);
  return { dir, job, original: fs.readFileSync(path.join(dir, job.edit), "utf8") };
}

/** Changes one source file and returns a text that the next bundle must contain. */
function edit({ dir, job, original }) {
  const marker = `edit-${process.hrtime.bigint()}`;
  fs.writeFileSync(path.join(dir, job.edit), `${original}\nglobalThis.lastEdit = "${marker}";\n`);
  return marker;
}

function timeBuild(project, command) {
  const marker = edit(project);
  fs.rmSync(path.join(project.dir, "dist"), { recursive: true, force: true });
  const start = performance.now();
  const run = spawnSync("/usr/bin/time", ["-f", "%M", ...command], { cwd: project.dir, encoding: "utf8", maxBuffer: 1 << 28 });
  const ms = performance.now() - start;
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed:\n${(run.stdout + run.stderr).slice(-1500)}`);
  if (!scripts(project.dir).some((file) => fs.readFileSync(file).includes(marker))) throw new Error(`${command[0]} wrote a stale bundle`);
  return { ms, peakMb: Number(run.stderr.trim().split("\n").at(-1)) / 1024 };
}

/** From saving a file until the bundle on disk holds the change. The first three edits are warm-up. */
async function timeRebuilds(project, [program, ...args]) {
  fs.rmSync(path.join(project.dir, "dist"), { recursive: true, force: true });
  const holding = async (marker, files) => {
    const seen = new Map();
    for (const end = Date.now() + 300_000; Date.now() < end; await sleep(2)) {
      for (const file of files()) {
        const stat = fs.statSync(file, { throwIfNoEntry: false });
        if (!stat || seen.get(file) === `${stat.mtimeMs}/${stat.size}`) continue;
        seen.set(file, `${stat.mtimeMs}/${stat.size}`);
        if (fs.readFileSync(file).includes(marker)) return file;
      }
    }
    throw new Error(`${program} did not rebuild`);
  };
  const first = edit(project);
  const child = spawn(program, args, { cwd: project.dir, stdio: "ignore", detached: true });
  try {
    const chunk = await holding(first, () => (fs.existsSync(path.join(project.dir, "dist")) ? scripts(project.dir) : []));
    const samples = [];
    for (let i = 0; i < 10; i++) {
      await sleep(1500);
      const start = performance.now();
      await holding(edit(project), () => [chunk]);
      samples.push({ ms: performance.now() - start });
    }
    return samples.slice(3);
  } finally {
    process.kill(-child.pid, "SIGKILL");
  }
}

function inspect({ dir }) {
  const files = scripts(dir);
  const total = (size) => Math.round(files.reduce((sum, file) => sum + size(fs.readFileSync(file)), 0) / 1000);
  const main = files.find((file) => /^main\.m?js$/.test(path.basename(file)));
  const run = spawnSync("node", [main], { encoding: "utf8", maxBuffer: 1 << 28 });
  if (run.status !== 0) throw new Error(`${main} fails when it runs:\n${run.stderr.slice(-1000)}`);
  return { kb: total((b) => b.length), gzipKb: total((b) => gzipSync(b).length), prints: run.stdout.trim() };
}

const rows = [];
for (const workload of positionals.length ? positionals : ["react-small", "react-5k", "three-10x"]) {
  const projects = new Map(values.tools.split(",").map((tool) => [tool, prepare(workload, tool)]));
  const printed = new Set();
  for (const measure of values.measures.split(",")) {
    const entrants = [...projects].map(([tool, project]) => ({ tool, project, command: commands(project.job, sheaf)[tool][measure], samples: [] })).filter((e) => e.command);
    if (measure === "watch") {
      for (const e of entrants) e.samples = await timeRebuilds(e.project, e.command);
    } else {
      const warmUps = measure === "warm" ? 3 : 1;
      for (let round = -warmUps; round < runs; round++) {
        for (const e of entrants) {
          const sample = timeBuild(e.project, e.command);
          if (round >= 0) e.samples.push(sample);
        }
      }
    }
    if (measure === "warm" && projects.has("sheaf")) spawnSync(sheaf, ["daemon", "stop"], { cwd: projects.get("sheaf").dir });
    for (const { tool, project, samples } of entrants) {
      const row = { workload, measure, tool, ms: Math.round(median(samples.map((s) => s.ms))) };
      if (measure !== "watch") {
        const { prints, ...sizes } = inspect(project);
        printed.add(prints);
        Object.assign(row, measure === "warm" ? {} : { peakMb: Math.round(median(samples.map((s) => s.peakMb))) }, sizes);
      }
      rows.push(row);
    }
  }
  if (printed.size > 1) throw new Error(`the bundles of ${workload} print different results:\n${[...printed].join("\n")}`);
}
console.table(rows);
if (values.json) fs.writeFileSync(values.json, JSON.stringify(rows, null, 1));
