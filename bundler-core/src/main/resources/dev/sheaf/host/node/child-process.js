"use strict";
// Node's `child_process`, for commands that run to their end, such as `git describe`.

const { lack, system } = require("./system.js");

/** Sorts out `(file, args?, options?, callback?)`. */
function parameters(rest) {
  return {
    args: rest.find(Array.isArray) ?? [],
    options: rest.find((one) => one && typeof one === "object" && !Array.isArray(one)) ?? {},
    callback: rest.find((one) => typeof one === "function"),
  };
}

function spawnSync(file, ...rest) {
  const { args, options } = parameters(rest);
  const shell = typeof options.shell === "string" ? options.shell : "/bin/sh";
  const command = options.shell ? [shell, "-c", [file, ...args].join(" ")] : [file, ...args];
  const request = {
    command: command.map(String),
    directory: require("./path.js").resolve(options.cwd ?? "."),
    variables: { ...(options.env ?? process.env) },
    input: Buffer.from(options.input ?? "").toString("base64"),
    timeout: options.timeout,
  };
  const answer = system("run", JSON.stringify(request));
  if (answer === null) {
    const error = Object.assign(new Error(`spawn ${file} ENOENT`), { code: "ENOENT", path: file });
    return { status: null, signal: null, stdout: null, stderr: null, error };
  }
  const { status, outputs } = JSON.parse(answer);
  const [stdout, stderr] = outputs.map((/** @type {string} */ base64, index) => {
    const bytes = Buffer.from(base64, "base64");
    const mode = Array.isArray(options.stdio) ? options.stdio[index + 1] : options.stdio;
    if (mode === "inherit") system("print", index + 1, bytes);
    if (mode === "inherit" || mode === "ignore") return null;
    return Buffer.isEncoding(options.encoding) ? bytes.toString(options.encoding) : bytes;
  });
  return { status, signal: null, stdout, stderr, output: [null, stdout, stderr] };
}

function failureOf(file, result) {
  if (result.error || result.status === 0) return result.error ?? null;
  const error = new Error(`Command failed: ${file}\n${result.stderr ?? ""}`);
  return Object.assign(error, result, { code: result.status });
}

function execFileSync(file, ...rest) {
  const result = spawnSync(file, ...rest);
  if (result.stderr && !parameters(rest).options.stdio) system("print", 2, result.stderr);
  const error = failureOf(file, result);
  if (error) throw error;
  return result.stdout;
}

function execFile(file, ...rest) {
  const { args, options, callback } = parameters(rest);
  const result = spawnSync(file, args, { encoding: "utf8", ...options });
  if (callback) setImmediate(callback, failureOf(file, result), result.stdout, result.stderr);
}

function exec(command, ...rest) {
  const { options, callback } = parameters(rest);
  execFile(command, { shell: true, ...options }, callback);
}

for (const run of [exec, execFile]) {
  run[Symbol.for("nodejs.util.promisify.custom")] = (file, ...rest) =>
    new Promise((resolve, reject) =>
      run(file, ...rest, (error, stdout, stderr) =>
        error ? reject(error) : resolve({ stdout, stderr }),
      ),
    );
}

const execSync = (command, options) => execFileSync(command, { shell: true, ...options });

module.exports = lack(
  { exec, execFile, execFileSync, execSync, spawnSync },
  "child_process",
  "fork spawn",
);
