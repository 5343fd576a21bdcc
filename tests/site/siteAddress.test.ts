import { siteAddress, siteAddressModule } from "../../scripts/siteAddress.js";

test.each([
  ["https://example.org", "https://example.org/"],
  ["https://example.org/bloom", "https://example.org/bloom/"],
  ["https://example.org/a/bloom/", "https://example.org/a/bloom/"],
  ["https://example.org/bloom/index.html#readme", "https://example.org/bloom/"],
  ["", undefined],
  [undefined, undefined],
])("the homepage %s gives the address %s", (homepage, address) => {
  expect(siteAddress({ homepage })).toBe(address);
});

test.each(["example.org/bloom", "/bloom/", "javascript:alert(1)", "https://"])("%s is refused by name", (homepage) => {
  expect(() => siteAddress({ homepage })).toThrow(`"homepage" in package.json is "${homepage}"`);
});

test("the package gets the address as text", () => {
  expect(siteAddressModule("https://example.org/bloom/")).toContain('= "https://example.org/bloom/";');
});
