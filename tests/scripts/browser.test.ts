import { ensureBrowser } from "../../scripts/browser.js";
import { ensureMesa } from "../../scripts/mesa.js";

test("CHROME_PATH wins, and a wrong one is named", () => {
  expect(ensureBrowser({ env: { CHROME_PATH: process.execPath } })).toBe(process.execPath);
  expect(() => ensureBrowser({ env: { CHROME_PATH: "/no/such/browser" } })).toThrow("CHROME_PATH is /no/such/browser");
});

test("with no browser, installers are tried in turn until one gives it", () => {
  const tried = [];
  const installers = [false, true, true].map((works, i) => () => (tried.push(i), works));
  expect(ensureBrowser({ env: {}, find: () => (tried.includes(1) ? "installed" : undefined), installers })).toBe(
    "installed",
  );
  expect(tried).toEqual([0, 1]);
});

test("with none to be had, it says what to install", () => {
  expect(() => ensureBrowser({ env: {}, find: () => undefined, installers: [() => false] })).toThrow(
    "Install Chrome, Chromium or Edge",
  );
});

test("Mesa is installed where it is missing, and where it cannot be, that is said", () => {
  const say = [];
  let installed = false;
  expect(ensureMesa({ find: () => installed, install: () => (installed = true), say: (text) => say.push(text) })).toBe(
    true,
  );
  expect(say).toEqual([]);
  expect(ensureMesa({ find: () => false, install: () => false, say: (text) => say.push(text) })).toBe(false);
  expect(say).toEqual([expect.stringMatching(/own renderer.*apt-get install libgl1-mesa-dri/)]);
});
