import { spawn, spawnSync } from "node:child_process";
import { EventEmitter } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PassThrough } from "node:stream";
import { sideload } from "../../scripts/excel";
import { findBrowser } from "../../scripts/find-browser";
import { npm } from "../../scripts/npm";
import { ROOT, temporaryFolder } from "../support/command";

jest.mock("../../scripts/npm");
jest.mock("node:child_process", () => ({ ...jest.requireActual("node:child_process"), spawn: jest.fn() }));

const scratch = temporaryFolder();
afterAll(() => rmSync(scratch, { recursive: true }));

test("the lockfile names no registry", () => {
  const { packages } = JSON.parse(readFileSync(path.join(ROOT, "package-lock.json"), "utf8"));
  expect(Object.values(packages).filter(({ resolved }) => resolved)).toEqual([]);
});

describe("the search for a browser", () => {
  test("takes CHROME_PATH first, and refuses one that leads nowhere", () => {
    expect(findBrowser({ CHROME_PATH: __filename })).toBe(__filename);
    expect(() => findBrowser({ CHROME_PATH: path.join(scratch, "none") })).toThrow(/no such file/);
  });

  test("looks along PATH", () => {
    const folder = path.join(scratch, "bin");
    mkdirSync(folder);
    writeFileSync(path.join(folder, "microsoft-edge"), "");
    expect(findBrowser({ PATH: [scratch, folder].join(path.delimiter) })).toBe(path.join(folder, "microsoft-edge"));
  });
});

test.each([
  [{ numPassedTests: 7, numFailedTests: 0 }, "7 passed, 0 failed\n", 0],
  [{ numPassedTests: 7, numPendingTests: 2 }, "2 skipped\n7 passed, 0 failed\n", 0],
  [{ numPassedTests: 7, numFailedTests: 1, numRuntimeErrorTestSuites: 1 }, "7 passed, 2 failed\n", 1],
  [{}, "0 passed, 0 failed\n", 1],
])("CI's closing line for %j", (results, stdout, status) => {
  const file = path.join(scratch, "results.json");
  writeFileSync(file, JSON.stringify(results));
  const script = path.join(ROOT, "scripts/count-tests.js");
  expect(spawnSync(process.execPath, [script, file], { encoding: "utf8" })).toMatchObject({ stdout, status });
});

describe("npm run excel, with stand-ins for the server and for Microsoft's tools,", () => {
  function run(status) {
    const stdout = Object.assign(new PassThrough(), { pipe() {} });
    const server = Object.assign(new EventEmitter(), { stdout, kill: jest.fn() });
    spawn.mockReturnValue(server);
    npm.mockReset().mockImplementation(() => {
      setImmediate(() => server.emit("exit"));
      return { status };
    });
    const done = sideload("darwin");
    expect(npm).not.toHaveBeenCalled();
    stdout.emit("data", "The StatePrice sandbox is at https://localhost:3000/sandbox.html");
    return { done, server };
  }

  test("sideloads with a pinned version once the server listens, and unloads when it stops", async () => {
    await run(0).done;
    expect(npm.mock.calls.map(([words]) => words.join(" "))).toEqual([
      expect.stringMatching(/office-addin-debugging@\d+\.\d+\.\d+ .* start manifest.xml desktop/),
      expect.stringMatching(/ stop manifest.xml$/),
    ]);
  });

  test("stops the server if sideloading fails", async () => {
    const { done, server } = run(1);
    await expect(done).rejects.toThrow(/by hand/);
    expect(server.kill).toHaveBeenCalled();
  });

  test("says what to do where there is no desktop Excel", async () => {
    await expect(sideload("linux")).rejects.toThrow(/Excel on the web/);
  });
});
