// The build fills this module with the exports of every file in ../catalog: see scripts/build/catalog-loader.js.
export {};
