import { ensureBrowser } from "../../scripts/browser.js";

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
