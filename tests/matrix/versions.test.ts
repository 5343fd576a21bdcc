// The versions of Babylon are named in five places, which must agree.
import { readFileSync } from "node:fs";
import { NEWEST, OLDEST, SUPPORTED, TOO_OLD, WITH_INSPECTOR } from "../../scripts/matrix/babylons.js";
import { checkBabylonVersion } from "../../dist/babylon/version.js";

const read = (path: string) => readFileSync(path, "utf8");
const { peerDependencies } = JSON.parse(read("package.json"));
const range: string = peerDependencies["@babylonjs/core"];
const floors = range.split(" || ").map((part) => part.replace("^", ""));
const [major, minor] = floors[0].split(".").map(Number);
const inWords = `${major}.${minor} to ${parseInt(floors.at(-1))}.x`;

test("the matrix runs the first version of each part of the peer range, and the newest", () => {
  expect(SUPPORTED).toEqual([...floors, NEWEST]);
  expect(parseInt(NEWEST)).toBe(parseInt(floors.at(-1)));
  const minorOf = (version: string) => version.replace(/\.\d+$/, "");
  expect(WITH_INSPECTOR.map(minorOf)).toEqual(floors.map(minorOf));
});

test("the Inspector has the same range, and the lockfile has both", () => {
  expect(peerDependencies["@babylonjs/inspector"]).toBe(range);
  expect(JSON.parse(read("package-lock.json")).packages[""].peerDependencies).toEqual(peerDependencies);
});

test.each([TOO_OLD, "5.0.0-rc.1", "7.99.0", `${major}.9.0`, `${major}.${minor - 1}.9`])(
  "%s is refused, with the peer range in words",
  (Version) => {
    expect(() => checkBabylonVersion({ Version })).toThrow(`Bloom: Babylon.js must be ${inWords}, not "${Version}".`);
  },
);

test.each([OLDEST, `${major}.100.0`, ...SUPPORTED.slice(1), "10.0.0-alpha.1"])("%s is not refused", (Version) => {
  expect(() => checkBabylonVersion({ Version })).not.toThrow();
});

test("the docs name the range, and the versions that are run and no others", () => {
  const page = read("docs/reference/compatibility.md");
  expect(page).toContain(`\`${range}\``);
  expect(page).toContain(`must be ${inWords}, not "${TOO_OLD}"`);
  const ofBabylon = page.match(/(?<!webpack )\b\d+\.\d+\.\d+\b/g);
  expect(new Set(ofBabylon)).toEqual(new Set([TOO_OLD, ...SUPPORTED, ...WITH_INSPECTOR]));
  expect(read("README.md")).toContain(`Babylon.js ${inWords}`);
});
