// A picture's size is known from its header, and a file that is too long is not fetched to its end.
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { checkPictureFile } from "../../dist/io/pictures/pictureHeader.js";
import { fetchPicture } from "../../dist/render/pictures/fetchPicture.js";
import { exrFile } from "../support/exrFile.js";
import { Picture } from "../support/picture.js";
import { HEADERS } from "../support/pictureBytes.js";
import { radianceBytes } from "../support/radianceBytes.js";

const HDR_HEADERS = {
  hdr: (width: number, height: number) => radianceBytes(`-Y ${height} +X ${width}`, []),
  exr: (width: number, height: number) =>
    exrFile(new Picture(1, 1), undefined, { displayWindow: [0, 0, width - 1, height - 1] }),
};
const ALL_HEADERS = Object.entries({ ...HEADERS, ...HDR_HEADERS });
const check = (bytes: Uint8Array, largestSide: number) => checkPictureFile(Uint8Array.from(bytes), largestSide);

afterEach(() => jest.restoreAllMocks());

test.each(ALL_HEADERS)("the size of a %s file is checked by its header alone", (format, headerOf) => {
  expect(check(headerOf(2048, 2048), 2048)).toBe(format);
  expect(() => check(headerOf(2049, 3), 2048)).toThrow("it is 2049×3, and the limit is 2048 pixels a side");
  expect(() => check(headerOf(5, 16000), 2048)).toThrow("it is 5×16000, and the limit is 2048 pixels a side");
});

test.each([
  ["an image ID", [3, 0, 2]],
  ["a palette", [0, 1, 1, 0, 0, 2, 0, 24]],
  ["both, and run lengths", [66, 1, 9, 0, 0, 2, 0, 24]],
])("a TGA file with %s is known, and its size is checked", (_, start) => {
  const headerOf = (width: number) => Object.assign(Uint8Array.from(HEADERS.tga(width, 3)), start);
  expect(check(headerOf(2048), 2048)).toBe("tga");
  expect(() => check(headerOf(2049), 2048)).toThrow("it is 2049×3");
});

test.each(Object.entries(HDR_HEADERS))("an %s file has a lower limit, whatever it is for", (_, headerOf) => {
  expect(() => check(headerOf(4097, 1), 8192)).toThrow("the limit is 4096 pixels a side");
});

test("a header that is cut or damaged gives a format, or a message that says what is wrong with it", () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...ALL_HEADERS), fc.nat(400), damage, ([, headerOf], length, changes) => {
      const bytes = Uint8Array.from(headerOf(30, 20)).slice(0, length);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      let outcome: string;
      try {
        outcome = check(bytes, 2048);
      } catch (error) {
        outcome = error.message;
      }
      expect(outcome).toMatch(/^(\w+$|its? )/);
    }),
    { seed: 24, numRuns: 500 },
  );
});

test.each([
  ["says", { loaded: 1, total: 2 ** 28 + 1 }],
  ["turns out", { loaded: 2 ** 28 + 1, total: 0 }],
])("a download that %s to be over 256 MiB is called off", async (_, progress) => {
  const abort = jest.fn();
  jest.spyOn(Tools, "LoadFile").mockImplementation((_url, _onSuccess, onProgress) => {
    setTimeout(() => onProgress(progress));
    return { abort } as never;
  });
  await expect(fetchPicture("endless.png", 2048, new AbortController().signal)).rejects.toThrow("limit of 256 MiB");
  expect(abort).toHaveBeenCalled();
});
