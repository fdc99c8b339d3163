module.exports = [require("./scripts/build/functions")];
