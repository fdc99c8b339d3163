import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { MANIFEST_ORIGIN } from "../../cli/built";
import { readManifest, ROOT } from "../support/command";

const DIST = path.join(ROOT, "dist");
const manifest = readFileSync(path.join(ROOT, "manifest.xml"), "utf8");

const all = (pattern) => [...manifest.matchAll(pattern)].map((match) => match.slice(1));
const resources = new Map(
  all(/<bt:(\w+) id="(.*?)" DefaultValue="(.*?)"/g).map(([kind, id, value]) => [id, { kind, value }]),
);
const references = all(/<(?:bt:)?(\w+) [^>]*?resid="(.*?)"/g);
const fileAt = (address) => path.join(DIST, address.slice(MANIFEST_ORIGIN.length));
const addressOf = (pattern) => resources.get(pattern.exec(manifest)[1]).value;

test("Microsoft's reader sees a task pane add-in for Excel", () => {
  expect(readManifest(DIST)).toMatchObject({
    id: expect.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/),
    displayName: "StatePrice",
    officeAppType: "TaskPaneApp",
    hosts: ["Workbook"],
    permissions: "ReadWriteDocument",
  });
});

test("every address is a file in dist/, on the origin that the server uses", () => {
  const addresses = all(/DefaultValue="(\w+:\/\/.*?)"/g).flat();
  expect(addresses.length).toBeGreaterThan(10);
  expect(
    addresses.filter((address) => !address.startsWith(`${MANIFEST_ORIGIN}/`) || !existsSync(fileAt(address))),
  ).toEqual([]);
});

test("every resource is defined once and used, and its id has at most 32 characters", () => {
  const ids = all(/<bt:\w+ id="(.*?)"/g).flat();
  expect(ids.sort()).toEqual([...new Set(references.map(([, id]) => id))].sort());
  expect(ids.filter((id) => id.length > 32)).toEqual([]);
});

test("every element refers to a resource of the kind that it needs", () => {
  const section = (name) => new RegExp(`<bt:${name}>([^]*)</bt:${name}>`).exec(manifest)[1];
  const sections = { Image: "Images", Label: "ShortStrings", Title: "ShortStrings", Description: "LongStrings" };
  for (const [element, id] of references) expect(section(sections[element] ?? "Urls")).toContain(`id="${id}"`);
});

test("every icon is a square PNG of its stated size", () => {
  const icons = [
    ...all(/<bt:Image size="(\d+)" resid="(.*?)"/g).map(([size, id]) => [Number(size), resources.get(id).value]),
    [32, /<IconUrl DefaultValue="(.*?)"/.exec(manifest)[1]],
    [64, /<HighResolutionIconUrl DefaultValue="(.*?)"/.exec(manifest)[1]],
  ];
  for (const [size, address] of icons) {
    const png = readFileSync(fileAt(address));
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
  }
});

test("the functions, the ribbon and the pane share one long-lived page", () => {
  expect(manifest).toContain('<Set Name="SharedRuntime" MinVersion="1.1" />');
  const users = [
    /<Runtime resid="(.*?)" lifetime="long"/,
    /<Page>\s*<SourceLocation resid="(.*?)"/,
    /<FunctionFile resid="(.*?)"/,
    /"ShowTaskpane">\s*<SourceLocation resid="(.*?)"/,
  ];
  expect(users.map(addressOf)).toEqual(users.map(() => `${MANIFEST_ORIGIN}/taskpane.html`));
});

test("that page loads Office.js from Microsoft, then the functions, and otherwise only files in dist/", () => {
  const page = readFileSync(path.join(DIST, "taskpane.html"), "utf8");
  const [office, ...own] = [...page.matchAll(/<script[^>]* src="(.*?)"/g)].map(([, source]) => source);
  expect(office).toBe("https://appsforoffice.microsoft.com/lib/1/hosted/office.js");
  expect(own).toContain("functions.js");
  expect(own.filter((file) => !existsSync(path.join(DIST, file)))).toEqual([]);
});

test("the functions have their script and their metadata, and no namespace", () => {
  expect(addressOf(/<Script>\s*<SourceLocation resid="(.*?)"/)).toBe(`${MANIFEST_ORIGIN}/functions.js`);
  expect(addressOf(/<Metadata>\s*<SourceLocation resid="(.*?)"/)).toBe(`${MANIFEST_ORIGIN}/functions.json`);
  expect(manifest).not.toContain("<Namespace");
});
