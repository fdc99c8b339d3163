module.exports = [
  require("./scripts/build/functions"),
  require("./scripts/build/taskpane"),
  require("./scripts/build/sandbox"),
  require("./scripts/build/manifest"),
];
