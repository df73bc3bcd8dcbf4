const CssMinimizerPlugin = require("css-minimizer-webpack-plugin");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");

module.exports = (env, { mode }) => {
  const production = mode !== "development";
  const name = production ? "[name].[contenthash:8]" : "[name]";
  return {
    entry: "./src/index.tsx",
    devtool: "source-map",
    output: { filename: `${name}.js`, clean: true },
    resolve: { extensions: [".tsx", ".ts", "..."] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "ts-loader", options: { transpileOnly: true } },
        { test: /\.css$/, use: [production ? MiniCssExtractPlugin.loader : "style-loader", "css-loader"] },
      ],
    },
    optimization: { minimizer: ["...", new CssMinimizerPlugin()] },
    plugins: [
      new HtmlWebpackPlugin({ title: "Counter" }),
      production && new MiniCssExtractPlugin({ filename: `${name}.css` }),
    ],
  };
};
