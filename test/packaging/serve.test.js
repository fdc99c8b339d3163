import { once } from "node:events";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import path from "node:path";
import { createCA, createCert } from "mkcert";
import { runServe } from "../../cli/serve";
import { serveFiles } from "../../cli/serve-files";
import { get, startServer, stateprice, temporaryFolder } from "../support/command";

// The real one would add a certificate authority to this computer.
const mockDevelopmentCertificate = {};
jest.mock("office-addin-dev-certs", () => ({ getHttpsServerOptions: async () => mockDevelopmentCertificate }));

const scratch = temporaryFolder();
afterAll(() => rmSync(scratch, { recursive: true }));

describe("the file server", () => {
  const server = http.createServer(serveFiles(path.join(scratch, "public")));
  const ask = (address, options) => get(server.address(), address, options);

  beforeAll(async () => {
    for (const folder of ["public", "public/assets", "public-not"]) mkdirSync(path.join(scratch, folder));
    for (const file of ["public/functions.json", "public/page.html", "public/.hidden", "public-not/private.txt"]) {
      writeFileSync(path.join(scratch, file), file);
    }
    symlinkSync(path.join(scratch, "public-not"), path.join(scratch, "public/link"), "junction");
    await once(server.listen(0, "127.0.0.1"), "listening");
  });
  afterAll(() => server.close());

  test("gives a file with its type, whatever query Excel adds", async () => {
    expect(await ask("/page.html?_host_Info=Excel$Win32")).toMatchObject({
      status: 200,
      body: "public/page.html",
      headers: { "content-type": "text/html; charset=utf-8" },
    });
  });

  test("lets other origins read the functions' metadata, but not the pages", async () => {
    expect((await ask("/functions.json")).headers["access-control-allow-origin"]).toBe("*");
    expect((await ask("/page.html")).headers["access-control-allow-origin"]).toBeUndefined();
  });

  test.each([
    "/../public-not/private.txt",
    "/%2e%2e/public-not/private.txt",
    "/..%2fpublic-not%2fprivate.txt",
    "/..%5cpublic-not%5cprivate.txt",
    "/link/private.txt",
    "/.hidden",
    "/assets",
    "/page.html%00",
    "/%E0%A4%A",
    "/missing.js",
  ])("has nothing at %s", async (address) => {
    expect((await ask(address)).status).toBe(404);
  });

  test.each(["example.com", "localhost.example.com:80"])("refuses a request meant for %s", async (host) => {
    expect((await ask("/page.html", { headers: { host } })).status).toBe(403);
  });

  test("only reads", async () => {
    expect((await ask("/page.html", { method: "PUT" })).status).toBe(405);
  });
});

describe("stateprice serve", () => {
  let authority;
  let certificate;
  beforeAll(async () => {
    authority = await createCA({
      organization: "Test",
      countryCode: "US",
      state: "Test",
      locality: "Test",
      validity: 1,
    });
    certificate = await createCert({ ca: authority, domains: ["127.0.0.1", "localhost"], validity: 1 });
  });
  afterEach(() => jest.restoreAllMocks());

  test("prints its address and how to load the add-in, and serves its own folder wherever it starts", async () => {
    const server = await startServer(["--port", "0"], { cwd: scratch });
    try {
      expect(server.output).toMatch(/sandbox\.html[^]*Excel[^]*manifest\.xml/);
      expect((await server.get("/")).headers.location).toBe("/sandbox.html");
      expect((await server.get("/sandbox.html")).body).toContain("StatePrice sandbox");
      expect((await server.get("/public/page.html")).status).toBe(404);
      expect(stateprice("serve", "--port", server.port)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/in use.*--port/),
      });
    } finally {
      server.stop();
    }
  });

  test("serves HTTPS with the user's own certificate", async () => {
    const [cert, key] = ["cert", "key"].map((name) => path.join(scratch, name));
    writeFileSync(cert, certificate.cert);
    writeFileSync(key, certificate.key);
    const server = await startServer(["--port", "0", "--cert", cert, "--key", key]);
    const answer = await server.get("/manifest.xml", { ca: authority.cert }).finally(server.stop);
    expect(answer.body).toContain("<OfficeApp");
  });

  test("serves HTTPS with the development certificate, on loopback only", async () => {
    Object.assign(mockDevelopmentCertificate, certificate);
    jest.spyOn(console, "log").mockImplementation(() => {});
    const created = jest.spyOn(https, "createServer");
    await runServe(["--https", "--port", "0"]);
    const server = created.mock.results[0].value;
    const { address, port } = server.address();
    const answer = await get({ protocol: "https", port }, "/taskpane.html", { ca: authority.cert }).finally(() =>
      server.close(),
    );
    expect([address, answer.status]).toEqual(["127.0.0.1", 200]);
  });

  test.each([
    [["serve", "--port", "http"], /--port must be a whole number/],
    [["serve", "--cert", "alone.pem"], /go together/],
    [["serve", "--host", "elsewhere"], /Unknown option '--host'/],
    [["srve"], /no command "srve"[^]*serve/],
  ])("refuses %j", (args, message) => {
    expect(stateprice(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
