"use strict";
// `require("sheaf")`: webpack's Node API, on a JVM that this process starts.

module.exports = require("./connect.js").connect().resource("webpack/index.js");
