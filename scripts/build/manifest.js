// dist/manifest.xml and the icons that it names.
const CopyPlugin = require("copy-webpack-plugin");
const { bundle } = require("./common");

module.exports = bundle({
  name: "manifest",
  entry: {},
  plugins: [new CopyPlugin({ patterns: ["manifest.xml", "assets/*.png"] })],
});
