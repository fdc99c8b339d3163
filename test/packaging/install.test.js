// Installs the package as a user would, outside the checkout. It needs the npm registry, or npm's cache.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { exampleQuotes } from "../../example";
import { npm } from "../../scripts/npm";
import { ROOT, startServer, temporaryFolder } from "../support/command";

const INSTALL_MS = 900_000;
const NOT_SOURCE = ["node_modules", ".git", "dist", "lib", "site", "coverage"];

const scratch = temporaryFolder();
const source = path.join(scratch, "source");

function npmIn(cwd, ...args) {
  const { status, stdout, stderr } = npm(args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`npm ${args.join(" ")} failed.\n${stdout}${stderr}`);
  return stdout;
}

/** Packing builds, so it works on a copy: other tests are reading the checkout's dist/. */
function tarball() {
  const modules = path.join(source, "node_modules");
  symlinkSync(path.join(ROOT, "node_modules"), modules, "junction");
  try {
    return path.join(source, npmIn(source, "pack").trim().split("\n").at(-1));
  } finally {
    unlinkSync(modules);
  }
}

function gitUrl() {
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((each) => [
    "-c",
    each,
  ]);
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Test"]]) {
    execFileSync("git", [...settings, ...args], { cwd: source, stdio: "pipe" });
  }
  return `git+${pathToFileURL(source)}`;
}

beforeAll(() =>
  cpSync(ROOT, source, { recursive: true, filter: (file) => !NOT_SOURCE.includes(path.relative(ROOT, file)) }),
);
afterAll(() => rmSync(scratch, { recursive: true, maxRetries: 5 }));

describe.each([
  ["npm pack", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (_, specifier) => {
  const project = path.join(scratch, specifier.name);
  const installed = path.join(project, "node_modules/stateprice");
  const write = (name, text) => writeFileSync(path.join(project, name), text);
  const node = (...args) => spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });

  beforeAll(() => {
    mkdirSync(project);
    write("package.json", '{ "private": true }');
    npmIn(project, "install", "--prefer-offline", "--no-audit", "--no-fund", specifier());
  }, INSTALL_MS);

  test("it holds the built files and the licence, and neither tests nor Univer's packages", () => {
    expect(readdirSync(installed)).toEqual(expect.arrayContaining(["LICENSE", "dist", "lib"]));
    expect(existsSync(path.join(installed, "dist/THIRD-PARTY-NOTICES.txt"))).toBe(true);
    expect(["test", "../@univerjs"].filter((name) => existsSync(path.join(installed, name)))).toEqual([]);
  });

  test("import and require give the same library", () => {
    write(
      "both.mjs",
      `import { createRequire } from "node:module";
       import { blackPrice, InputError } from "stateprice";
       const required = createRequire(import.meta.url)("stateprice");
       console.log(blackPrice(100, 100, 1, 0.2, "call", 1).toFixed(6), required.InputError === InputError);`,
    );
    expect(node("both.mjs")).toMatchObject({ stdout: "7.965567 true\n", stderr: "" });
  });

  test("both are typed", () => {
    const program = `import { fitQuotes, type Fit } from "stateprice";
      const fit: Fit = fitQuotes([[100, 0.2]]);
      export const price: number = fit.distribution.digital(100, "call");
      // @ts-expect-error
      fit.distribution.digital(100, "straddle");`;
    for (const name of ["typed.mts", "typed.cts"]) write(name, program);
    const options = ["--noEmit", "--strict", "--module", "node16", "--lib", "es2022", "typed.mts", "typed.cts"];
    expect(node(require.resolve("typescript/bin/tsc"), ...options)).toMatchObject({ status: 0, stdout: "" });
  });

  test("npx stateprice fit fits a chain", () => {
    write("made-up.csv", exampleQuotes().join("\n"));
    expect(npmIn(project, "exec", "--no", "--", "stateprice", "fit", "made-up.csv")).toMatch(/model\W+SMOOTH/);
  });

  test("stateprice serve serves the add-in and the sandbox, and not the project", async () => {
    const server = await startServer(["--port", "0"], { cli: path.join(installed, "lib/cli.js"), cwd: project });
    const files = ["sandbox.html", "taskpane.html", "functions.js", "manifest.xml", "example.xlsx", "package.json"];
    const answers = await Promise.all(files.map((file) => server.get(`/${file}`, { method: "HEAD" }))).finally(
      server.stop,
    );
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200, 404]);
  });
});
