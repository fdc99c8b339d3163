// The whole core, of which the package exports only a part.
module.exports = require("./internals").loadInternals("core", ["index"]);
