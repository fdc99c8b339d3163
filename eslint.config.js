const js = require("@eslint/js");
const globals = require("globals");
const typescript = require("typescript-eslint");

module.exports = typescript.config(
  { ignores: ["dist", "lib", "site", "coverage"] },
  js.configs.recommended,
  { files: ["**/*.{ts,tsx}"], extends: [typescript.configs.recommended] },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.jest } },
  { files: ["test/browser/**/*.js", "bench/**/*.js"], languageOptions: { globals: globals.browser } },
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
);
