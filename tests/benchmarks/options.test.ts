import { mainSize, parseOptions, PEERS, SECTIONS, sizeName } from "../../benchmarks/options.js";

test("no options, or empty fields, ask for everything", () => {
  const options = parseOptions({ sizes: "", rounds: "" });
  expect(options).toMatchObject({ sections: SECTIONS, peers: PEERS, rounds: null, clock: "auto" });
  expect(options.sizes.map(sizeName)).toEqual(["720p", "1080p", "4K"]);
  expect(sizeName(mainSize(options))).toBe("1080p");
});

test("a subset is read, and its first size stands in for 1080p", () => {
  const options = parseOptions({ sections: "profile, compare", peers: "none", sizes: "320x180,4k", rounds: "3" });
  expect(options).toMatchObject({ sections: ["profile", "compare"], peers: [], rounds: 3 });
  expect(options.sizes.map(sizeName)).toEqual(["320x180", "4K"]);
  expect(mainSize(options)).toEqual({ width: 320, height: 180 });
});

test.each([
  ["sections", "speed"],
  ["peers", "unity"],
  ["sizes", "big"],
  ["sizes", "8x8"],
  ["rounds", "0"],
  ["rounds", "2.5"],
  ["clock", "sundial"],
])("%s %s is refused by name", (name, value) => {
  expect(() => parseOptions({ [name]: value })).toThrow(`${name}: "${value}"`);
});
