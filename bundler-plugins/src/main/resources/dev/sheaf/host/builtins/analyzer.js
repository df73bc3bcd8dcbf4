"use strict";
// What `require("webpack-bundle-analyzer")` gives a config. The plugin itself is in Java.

const { builtinClass } = require("../webpack/builtin.js");

exports.BundleAnalyzerPlugin = builtinClass("BundleAnalyzerPlugin", "webpack-bundle-analyzer", "opts");
