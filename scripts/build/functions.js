// dist/functions.js, dist/functions.json, and the reference that their helpUrl leads to.
const { minify } = require("terser");
const { BannerPlugin, Compilation, DefinePlugin, sources } = require("webpack");
const { bundle, emitFile } = require("./common");
const { functionsJson, readCatalog, signatures } = require("./metadata");
const { referencePage, referenceStyle } = require("./reference");

/** In an embedded runtime such as node:vm, each use of a global is a slow call to the host. A local is not. */
const HOT_GLOBALS =
  "Math,Number,Array,Object,Float64Array,Int32Array,Uint8Array,Map,Set,String,JSON,Boolean,Promise,Symbol,NaN,Infinity,undefined";

/** After esbuild. Terser reuses short names from scope to scope, which gzip rewards with 7%. */
function renameLocals(compiler) {
  const hook = { name: "rename locals", stage: Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 1 };
  compiler.hooks.thisCompilation.tap(hook.name, (compilation) =>
    compilation.hooks.processAssets.tapPromise(hook, async (assets) => {
      const { code } = await minify(String(assets["functions.js"].source()), { compress: false });
      compilation.updateAsset("functions.js", new sources.RawSource(code));
    }),
  );
}

const catalog = readCatalog();

module.exports = bundle({
  name: "functions",
  entry: { functions: "./functions/index.ts" },
  // The script is classic, and must run where there is neither a document nor a window.
  output: { publicPath: "", chunkFormat: false },
  rules: [{ test: /runtime.implementations\.ts$/, loader: require.resolve("./catalog-loader") }],
  plugins: [
    new DefinePlugin({ FUNCTION_SIGNATURES: JSON.stringify(signatures(catalog)) }),
    new BannerPlugin({ raw: true, banner: `((${HOT_GLOBALS})=>{` }),
    new BannerPlugin({ raw: true, footer: true, banner: `})(${HOT_GLOBALS});` }),
    renameLocals,
    emitFile("functions.json", JSON.stringify(functionsJson(catalog), null, 2)),
    emitFile("reference.html", referencePage(catalog)),
    emitFile("reference.css", referenceStyle),
  ],
});
