import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

test("functions.js is under 200 KB gzipped", () => {
  expect(gzipSync(readFileSync(path.join(__dirname, "../../dist/functions.js"))).length).toBeLessThan(200_000);
});
