// Runs the built stateprice command, and asks the servers that it starts.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { tmpdir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";

export const ROOT = path.join(__dirname, "../..");
const CLI = path.join(ROOT, "lib/cli.js");

export const temporaryFolder = () => mkdtempSync(path.join(tmpdir(), "stateprice-"));

export const stateprice = (...args) => spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8" });

/** A folder's manifest, as Microsoft's tools read it. Jest can't load them, so they run in a process of their own. */
export function readManifest(folder) {
  const program = `const { ManifestHandlerXml } = require("office-addin-manifest/lib/manifestHandler/manifestHandlerXml");
    new ManifestHandlerXml(process.argv[1]).parseManifest().then((facts) => console.log(JSON.stringify(facts)));`;
  return JSON.parse(execFileSync(process.execPath, ["-e", program, path.join(folder, "manifest.xml")], { cwd: ROOT }));
}

/** Resolves once `stateprice serve` has said all that it has to say. */
export function startServer(args, { cli = CLI, cwd } = {}) {
  const server = spawn(process.execPath, [cli, "serve", ...args], { cwd });
  let output = "";
  return new Promise((resolve, reject) => {
    server.stderr.on("data", (data) => (output += data));
    server.on("close", () => reject(new Error(output)));
    server.stdout.on("data", (data) => {
      output += data;
      if (!output.includes("Ctrl+C")) return;
      const [, protocol, port] = /(https?):\/\/localhost:(\d+)/.exec(output);
      resolve({
        output,
        port,
        get: (address, options) => get({ protocol, port }, address, options),
        stop: () => server.kill(),
      });
    });
  });
}

/** Unlike fetch, this sends the address exactly as it is written. */
export function get({ protocol = "http", port }, address, options = {}) {
  return new Promise((resolve, reject) => {
    const answer = async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    const client = protocol === "https" ? https : http;
    client
      .request({ host: "127.0.0.1", port, path: address, agent: false, ...options }, answer)
      .on("error", reject)
      .end();
  });
}
