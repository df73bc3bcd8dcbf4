"use strict";
// Node's `fs`. The synchronous functions do the work; the others are made from them.

const engine = require("../script/engine.js");
const { adopt } = require("./buffer.js");
const path = require("./path.js");
const { lack, system } = require("./system.js");

const constants = {
  ...{ F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, COPYFILE_EXCL: 1 },
  ...{ O_RDONLY: 0, O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512 },
  ...{ O_APPEND: 1024, S_IFMT: 0o170000, S_IFREG: 0o100000, S_IFDIR: 0o40000, S_IFLNK: 0o120000 },
};

const REASONS = {
  EACCES: "permission denied",
  EBADF: "bad file descriptor",
  EEXIST: "file already exists",
  EINVAL: "invalid argument",
  EISDIR: "illegal operation on a directory",
  ENOENT: "no such file or directory",
  ENOTDIR: "not a directory",
  ENOTEMPTY: "directory not empty",
};

function failure(code, syscall, file) {
  const error = new Error(`${code}: ${REASONS[code] ?? "i/o error"}, ${syscall} '${file}'`);
  return Object.assign(error, { code, syscall, path: String(file) });
}

/** Open files are only a name and a position: each read or write goes to the disk anew. */
const openFiles = new Map();
let lastDescriptor = 2;

function opened(descriptor) {
  if (!openFiles.has(descriptor)) throw failure("EBADF", "read", descriptor);
  return openFiles.get(descriptor);
}

function absolute(file) {
  if (typeof file === "number") return opened(file).file;
  if (file?.protocol === "file:") return require("./url.js").fileURLToPath(file);
  return path.resolve(file instanceof Uint8Array ? file.toString() : file);
}

/** Runs an operation of `FileCalls`, and throws as Node would if it fails. */
function perform(operation, file, ...args) {
  const result = file === "" ? null : system(operation, absolute(file), ...args);
  if (result !== null) return result;
  const syscall = /^(read(Text|Bytes)|write)/.test(operation) ? "open" : operation;
  throw failure(file === "" ? "ENOENT" : system("failure"), syscall, file);
}

const optionsOf = (options) =>
  typeof options === "string" ? { encoding: options } : (options ?? {});

class FileType {
  mode = 0;

  isFile() {
    return (this.mode & constants.S_IFMT) === constants.S_IFREG;
  }

  isDirectory() {
    return (this.mode & constants.S_IFMT) === constants.S_IFDIR;
  }

  isSymbolicLink() {
    return (this.mode & constants.S_IFMT) === constants.S_IFLNK;
  }
}
for (const rare of ["isBlockDevice", "isCharacterDevice", "isFIFO", "isSocket"]) {
  FileType.prototype[rare] = () => false;
}

class Stats extends FileType {
  /** @param {string} json */
  constructor(json) {
    super();
    const [mode, size, mtimeMs, birthtimeMs, ino] = JSON.parse(json);
    Object.assign(this, { mode, size, ino, dev: 0, nlink: 1, uid: 0, gid: 0 });
    const times = { atime: mtimeMs, mtime: mtimeMs, ctime: mtimeMs, birthtime: birthtimeMs };
    for (const [name, millis] of Object.entries(times)) {
      this[name] = new Date(millis);
      this[`${name}Ms`] = millis;
    }
  }
}

class Dirent extends FileType {
  constructor(parentPath, name) {
    super();
    this.mode = JSON.parse(perform("lstat", path.join(parentPath, name)))[0];
    this.name = name;
    this.parentPath = this.path = parentPath;
  }
}

function stat(operation, file, options) {
  if (options?.throwIfNoEntry !== false) return new Stats(perform(operation, file));
  const json = system(operation, absolute(file));
  return json === null ? undefined : new Stats(json);
}

/** @returns {any} */
function readdir(folder, options) {
  const { withFileTypes, recursive } = optionsOf(options);
  const names = JSON.parse(perform("scandir", folder));
  if (!withFileTypes && !recursive) return names;
  const parent = typeof folder === "string" ? folder : absolute(folder);
  const entries = names.map((name) => new Dirent(parent, name));
  for (const entry of recursive ? entries.filter((one) => one.isDirectory()) : []) {
    entries.push(...readdir(path.join(parent, entry.name), { withFileTypes: true, recursive }));
  }
  if (withFileTypes) return entries;
  return entries.map((entry) => path.relative(parent, path.join(entry.parentPath, entry.name)));
}

function writeFile(file, data, options) {
  const { encoding, flag = "w" } = optionsOf(options);
  if (typeof file === "number") return void write(file, data);
  if (flag.includes("x") && existsSync(file)) throw failure("EEXIST", "open", file);
  const bytes = ArrayBuffer.isView(data) ? data : Buffer.from(data, encoding);
  perform("write", file, bytes, flag.startsWith("a") ? "append" : "replace");
}

function open(file, flags = "r") {
  const flag = typeof flags === "string" ? flags : flagOf(flags);
  if (flag.startsWith("r")) perform("stat", file);
  else writeFile(file, "", { flag });
  openFiles.set(++lastDescriptor, { file: absolute(file), position: 0, appends: flag[0] === "a" });
  return lastDescriptor;
}

/** @param {number} bits */
function flagOf(bits) {
  if (!(bits & constants.O_CREAT)) return "r";
  return (bits & constants.O_APPEND ? "a" : "w") + (bits & constants.O_EXCL ? "x" : "");
}

function read(descriptor, target, offset = 0, length = target.length - offset, position = -1) {
  const state = opened(descriptor);
  const follows = position === null || position < 0;
  const start = follows ? state.position : Number(position);
  const count = adopt(perform("readAt", state.file, start, length)).copy(target, offset);
  if (follows) state.position += count;
  return count;
}

function write(descriptor, data, ...rest) {
  const isText = typeof data === "string";
  const [offset = 0, length = data.length - offset, position] = isText ? [0, 0, rest[0]] : rest;
  const bytes = isText ? Buffer.from(data, rest[1]) : data.subarray(offset, offset + length);
  if (descriptor === 1 || descriptor === 2) {
    system("print", descriptor, bytes);
    return bytes.length;
  }
  const state = opened(descriptor);
  perform("write", state.file, bytes, state.appends ? "append" : (position ?? state.position));
  if (typeof position !== "number") state.position += bytes.length;
  return bytes.length;
}

function rm(target, { recursive = false, force = false } = {}) {
  const stats = stat("lstat", target, { throwIfNoEntry: !force });
  if (!stats?.isDirectory()) return void (stats && perform("unlink", target));
  if (!recursive) throw failure("EISDIR", "rm", target);
  for (const name of readdir(target)) rm(path.join(absolute(target), name), { recursive, force });
  perform("rmdir", target);
}

function cp(source, target, options = {}) {
  if (options.filter && !options.filter(source, target)) return;
  if (!stat("stat", source).isDirectory()) {
    perform("mkdirs", path.dirname(absolute(target)));
    if (options.force !== false || !existsSync(target)) perform("copy", source, absolute(target));
    return;
  }
  if (!options.recursive) throw failure("EISDIR", "cp", source);
  perform("mkdirs", target);
  for (const name of readdir(source)) cp(path.join(source, name), path.join(target, name), options);
}

function existsSync(file) {
  try {
    return file !== "" && system("stat", absolute(file)) !== null;
  } catch {
    return false;
  }
}

const millisOf = (time) => (time instanceof Date ? time.getTime() : Number(time) * 1000);

const operations = {
  access: (file, mode) => void perform("access", file, mode ?? 0),
  appendFile: (file, data, options) => writeFile(file, data, { flag: "a", ...optionsOf(options) }),
  chmod: (file, mode) => void perform("chmod", file, Number(mode)),
  close: (descriptor) => void openFiles.delete(descriptor),
  copyFile(source, target, mode) {
    if (mode & constants.COPYFILE_EXCL && existsSync(target)) {
      throw failure("EEXIST", "copyfile", target);
    }
    perform("copy", source, absolute(target));
  },
  cp,
  fstat: (descriptor) => stat("stat", descriptor),
  fsync: (descriptor) => void opened(descriptor),
  lstat: (file, options) => stat("lstat", file, options),
  mkdir: (folder, options) => void perform(options?.recursive ? "mkdirs" : "mkdir", folder),
  mkdtemp(prefix) {
    const folder = prefix + require("./crypto.js").randomBytes(3).toString("hex");
    perform("mkdir", folder);
    return folder;
  },
  open,
  read,
  readdir,
  readFile(file, options) {
    const { encoding } = optionsOf(options);
    if (encoding === "utf8" || encoding === "utf-8") return perform("readText", file);
    const bytes = adopt(perform("readBytes", file));
    return encoding ? bytes.toString(encoding) : bytes;
  },
  readlink: (file) => perform("readlink", file),
  realpath: (file) => perform("realpath", file),
  rename: (source, target) => void perform("rename", source, absolute(target)),
  rm,
  rmdir: (folder, options) =>
    options?.recursive ? rm(folder, options) : void perform("rmdir", folder),
  stat: (file, options) => stat("stat", file, options),
  symlink: (target, file) => void perform("symlink", file, String(target)),
  unlink: (file) => void perform("unlink", file),
  utimes: (file, _accessed, modified) => void perform("utime", file, millisOf(modified)),
  write,
  writeFile,
};
operations.fchmod = operations.chmod;
operations.futimes = operations.utimes;

/** @type {any} */
const fs = { constants, ...constants, Dirent, Stats, existsSync, promises: { constants } };

for (const [name, operation] of Object.entries(/** @type {any} */ (operations))) {
  fs[`${name}Sync`] = operation;
  fs.promises[name] = async (...args) => operation(...args);
  fs[name] = (...args) => {
    const callback = typeof args.at(-1) === "function" ? args.pop() : () => {};
    let answer;
    try {
      answer = [null, operation(...args), ...(name === "read" || name === "write" ? [args[1]] : [])];
    } catch (error) {
      answer = [error];
    }
    engine.later(() => callback(...answer));
  };
}
fs.realpath.native = fs.realpath;
fs.realpathSync.native = fs.realpathSync;
fs.exists = (file, callback) => void engine.later(() => callback(existsSync(file)));

fs.promises.open = async (file, flags) => {
  const fd = open(file, flags);
  return {
    fd,
    close: () => fs.promises.close(fd),
    stat: () => fs.promises.fstat(fd),
    readFile: (options) => fs.promises.readFile(fd, options),
    writeFile: (data) => fs.promises.writeFile(fd, data),
    read: async (buffer, ...rest) => ({ bytesRead: read(fd, buffer, ...rest), buffer }),
    write: async (buffer, ...rest) => ({ bytesWritten: write(fd, buffer, ...rest), buffer }),
  };
};

fs.createReadStream = (file, options) => {
  const { encoding, start = 0, end = Infinity } = optionsOf(options);
  return new (require("./stream.js").Readable)({
    encoding,
    read() {
      fs.readFile(file, (error, bytes) => {
        if (error) return this.destroy(error);
        this.push(bytes.subarray(start, end + 1));
        this.push(null);
      });
    },
  });
};

fs.createWriteStream = (file, options) => {
  const stream = new (require("./stream.js").Writable)({
    write: (data, _encoding, done) => fs.appendFile(file, data, done),
  });
  fs.writeFile(file, "", { flag: optionsOf(options).flags }, (error) =>
    error ? stream.destroy(error) : stream.emit("open"),
  );
  return stream;
};

lack(fs, "fs", "chown chownSync link linkSync opendir opendirSync truncate truncateSync");
lack(fs, "fs", "watch watchFile unwatchFile");
lack(fs.promises, "fs.promises", "chown link opendir truncate watch");

module.exports = fs;
