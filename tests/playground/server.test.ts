import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { SCRIPT_PATH, servePlayground } from "../../scripts/playgroundServer.js";

let server: Awaited<ReturnType<typeof servePlayground>>;
// Any script will do, and `npm run test:unit` does not make the script build.
beforeAll(
  async () => void (server = await servePlayground({ folder: "playground", script: "dist/index.js", port: 0 })),
);
afterAll(() => server.close());

const get = (path: string, method = "GET") => fetch(`http://127.0.0.1:${server.port}${path}`, { method });

test("the script build, and nothing else, is open to Babylon's Playground site", async () => {
  const [script, preflight, page, missing] = await Promise.all([
    get(SCRIPT_PATH),
    get(SCRIPT_PATH, "OPTIONS"),
    get("/?scene=cave"),
    get("/package.json"),
  ]);
  expect(await script.text()).toContain("MultiGaussianBloom");
  expect(await page.text()).toContain("<title>Multi-Gaussian bloom");
  expect([script, page].map(({ headers }) => headers.get("access-control-allow-origin"))).toEqual(["*", null]);
  expect(preflight.headers.get("access-control-allow-private-network")).toBe("true");
  expect(missing.status).toBe(404);
});

test("it is served under the name that the package gives it", () => {
  expect(JSON.parse(readFileSync("package.json", "utf8")).unpkg).toBe(`./dist${SCRIPT_PATH}`);
});

test("a port that is taken, or is no number, is refused before the build", () => {
  const start = (port: string) =>
    spawnSync(process.execPath, ["scripts/start.js", "--port", port], { encoding: "utf8" });
  expect(start(`${server.port}`)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(`Port ${server.port} is in use`),
  });
  expect(start("eighty")).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining('not "eighty"') });
});
