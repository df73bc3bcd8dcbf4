const FileListPlugin = require("./file-list-plugin.js");

module.exports = {
  mode: "production",
  target: "node",
  output: { chunkFilename: "[name].[contenthash:8].js" },
  plugins: [new FileListPlugin({ filename: "files.json" })],
};
