"use strict";
// Node's `zlib`, for whole buffers.

const { adopt } = require("./buffer.js");
const { coded, lack, system } = require("./system.js");

const constants = { Z_BEST_SPEED: 1, Z_BEST_COMPRESSION: 9, Z_DEFAULT_COMPRESSION: -1 };
const zlib = { constants, ...constants };

for (const name of ["gzip", "gunzip", "deflate", "inflate", "deflateRaw", "inflateRaw"]) {
  const convert = (data, options) => {
    const result = system("zlib", name, Buffer.from(data), options?.level ?? -1);
    if (result === null) throw coded(Error, "Z_DATA_ERROR", `${name}: the data is damaged`);
    return adopt(result);
  };
  zlib[`${name}Sync`] = convert;
  zlib[name] = (data, options, callback = options) =>
    void new Promise((resolve) => resolve(convert(data, options))).then(
      (result) => process.nextTick(callback, null, result),
      (error) => process.nextTick(callback, error),
    );
}

lack(zlib, "zlib", "brotliCompress brotliCompressSync brotliDecompress brotliDecompressSync");
module.exports = lack(zlib, "zlib", "createDeflate createGunzip createGzip createInflate");
