import { request } from "node:http";
import { SUPPORTED, TOO_OLD } from "../../scripts/matrix/babylons.js";
import { runInBrowser } from "../../scripts/matrix/browserRow.js";
import { BROWSERS } from "../../scripts/matrix/browsers.js";
import { chooseRows } from "../../scripts/matrix/rows.js";
import { serveMatrix } from "../../scripts/matrix/server.js";
import { serve } from "../../scripts/staticServer.js";
import { tableOf, verdictOf } from "../../scripts/matrix/table.js";
import { above, atMost } from "./checks.js";

test("the short part has each browser and each Babylon", () => {
  const rows = chooseRows(["--short"]);
  expect(new Set(rows.map(({ key }) => key))).toEqual(new Set(Object.keys(BROWSERS)));
  expect(new Set(rows.map(({ babylon }) => babylon))).toEqual(new Set([TOO_OLD, ...SUPPORTED]));
});

test("words choose rows, and one that fits none is an error", () => {
  expect(chooseRows(["firefox"]).map(({ babylon }) => babylon)).toEqual(SUPPORTED);
  expect(() => chooseRows(["safari"])).toThrow(/No row fits "safari".*firefox/);
});

test("a row passes only if all its cases ran and passed", () => {
  const [good, bad] = [[], ["too dark"]].map((faults) => ({ name: "a case", faults }));
  const results = [
    { planned: 2, cases: [good, good] },
    { planned: 2, cases: [good, bad] },
    { planned: 2, cases: [good] },
    { planned: 0, cases: [] },
    { planned: 1, cases: [good], error: "It crashed." },
  ].map((result) => ({ babylon: "9.0.0", name: "Firefox", seconds: 1, ...result }));
  expect(results.map(verdictOf)).toEqual(["ok", "FAILED", "NOT RUN", "NOT RUN", "NOT RUN"]);
  expect(tableOf(results)).toMatch(/1 of 2 .* FAILED[^]*a case: too dark[^]*It crashed/);
});

test("NaN meets no limit", () => {
  expect(() => atMost({ error: NaN }, 1)).toThrow("error is NaN");
  expect(() => above({ glow: NaN }, 1)).toThrow("glow is NaN");
});

test("a row whose browser is missing says what to install", async () => {
  const browser = { needs: [{ isThere: () => false, packages: ["firefox-esr"] }] };
  await expect(runInBrowser({ browser }, {})).rejects.toThrow("sudo apt-get install firefox-esr");
});

test("as a proxy, the server answers for itself and refuses another server", async () => {
  const [server, other] = await Promise.all([serveMatrix("tests", () => {}), serve({ "/": "tests" })]);
  const statusOf = (method: string, path: string) =>
    new Promise((answered, failed) => {
      const onAnswer = (response) => (response.socket.destroy(), answered(response.statusCode));
      request(server.url, { method, path, agent: false }, onAnswer).on("connect", onAnswer).on("error", failed).end();
    });
  try {
    expect(await statusOf("GET", `${server.url}/matrix/index.html`)).toBe(200);
    expect(await statusOf("GET", `${other.url}/matrix/index.html`)).toBe(403);
    expect(await statusOf("CONNECT", new URL(other.url).host)).toBe(403);
  } finally {
    await Promise.all([server.close(), other.close()]);
  }
});
