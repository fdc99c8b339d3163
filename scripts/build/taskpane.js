// dist/taskpane.html, its script and styles, and its worker.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { ROOT, bundle, emitFile } = require("./common");

module.exports = bundle({
  name: "taskpane",
  entry: { taskpane: "./taskpane/index.ts", "taskpane-worker": "./taskpane/workers/worker.ts" },
  // Both scripts are classic and whole.
  output: { publicPath: "", chunkFormat: false },
  rules: [{ test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] }],
  plugins: [
    new MiniCssExtractPlugin({ filename: "[name].css" }),
    emitFile("taskpane.html", readFileSync(path.join(ROOT, "taskpane/taskpane.html"))),
  ],
});
