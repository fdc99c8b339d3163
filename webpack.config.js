module.exports = [require("./scripts/build/functions"), require("./scripts/build/sandbox")];
