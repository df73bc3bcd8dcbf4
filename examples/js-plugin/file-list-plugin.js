/** Adds a JSON file that gives the size of every other output file. */
module.exports = class FileListPlugin {
  /** @param {{ filename: string }} options */
  constructor({ filename }) {
    this.filename = filename;
  }

  /** @param {import("webpack").Compiler} compiler */
  apply(compiler) {
    const { Compilation, sources } = compiler.webpack;
    // By this stage the files are minified and their names hold their final hashes.
    const tap = { name: "FileListPlugin", stage: Compilation.PROCESS_ASSETS_STAGE_REPORT };

    compiler.hooks.thisCompilation.tap(tap.name, (compilation) => {
      compilation.hooks.processAssets.tap(tap, () => {
        const sizes = compilation.getAssets().map(({ name, source }) => [name, source.size()]);
        const json = JSON.stringify(Object.fromEntries(sizes), null, 2);
        compilation.emitAsset(this.filename, new sources.RawSource(json));
      });
    });
  }
};
