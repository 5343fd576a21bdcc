import fc from "fast-check";
import { PNG } from "pngjs";
import { droppedFiles } from "../../playground/files/dropped.js";
import { matchFiles } from "../../playground/files/matching.js";
import { pathOf, withPath } from "../../playground/files/paths.js";
import { isAwaited, sortFiles, type OwnFiles } from "../../playground/files/sortFiles.js";
import { glb, gltf, hdr, png, triangle, twoPictureGltf } from "./sampleFiles.js";

const RED = [1, 0, 0];
const [red, green] = [png(1, RED), png(1, [0, 1, 0])];
const KTX2_START = Buffer.from("«KTX 20»\r\n\x1a\n", "latin1");
const dataUri = (bytes: Buffer): string => `data:application/octet-stream;base64,${bytes.toString("base64")}`;

function at(path: string, content: Buffer | string = ""): File {
  const file = new File([content as BlobPart], path.split("/").at(-1));
  return path.includes("/") ? withPath(file, path) : file;
}
const bytesOf = async (file: Blob): Promise<Buffer> => Buffer.from(await file.arrayBuffer());
const contentsOf = async ({ resources }: OwnFiles): Promise<Record<string, Buffer>> =>
  Object.fromEntries(await Promise.all(resources.map(async (file) => [pathOf(file), await bytesOf(file)])));
const pictured = (uris: string[], more?: object): string => twoPictureGltf(uris, dataUri(triangle), more);

/** As a browser's File is once it has changed on disk. */
function goStale(file: File): File {
  const refuse = () => Promise.reject(new DOMException("The requested file could not be read", "NotReadableError"));
  return Object.assign(file, { arrayBuffer: refuse, text: refuse });
}

// Node has none.
beforeAll(() => {
  globalThis.createImageBitmap = (async (picture: Blob) => {
    PNG.sync.read(await bytesOf(picture));
    return { close: () => undefined };
  }) as never;
});
// A whole model ends any wait.
beforeEach(() => sortFiles([at("whole.glb", glb(RED))]));

test("a model, its files and a sky outlast a change on disk, and nothing else is read", async () => {
  const given = [at("m.gltf", gltf(RED, "m.bin")), at("m.bin", triangle), at("sky.hdr", hdr(RED))];
  const kept = await sortFiles([...given, goStale(at("m.blend"))]);
  given.forEach(goStale);
  expect([await kept.model.text(), await contentsOf(kept), await bytesOf(kept.environment)]).toEqual([
    gltf(RED, "m.bin"),
    { "m.bin": triangle },
    hdr(RED),
  ]);
  await expect(sortFiles([given[2]])).rejects.toThrow("sky.hdr could not be read: it has been changed or moved");
});

describe("a file that a model names", () => {
  const matched = (uris: string[], paths: string[], model?: string): (string | undefined)[] => {
    const files = paths.map((path) => at(path));
    const { found, doubtful } = matchFiles(uris, files, model && at(model));
    return uris.map((uri) => (found.has(uri) ? pathOf(found.get(uri)) : doubtful.has(uri) ? "doubtful" : undefined));
  };

  test.each([
    ["100%.png", "100%.png"],
    ["100%25.png", "100%.png"],
    ["100% red%20wine.png", "100% red wine.png"],
    ["50%ab.png", "50%ab.png"],
    ["a%20b.png", "a%20b.png"],
    ["caf%C3%A9.png", "cafe\u0301.png"],
    ["maps\\Skin.PNG", "skin.png"],
    ["C:/work/maps/skin.png", "skin.png"],
    ["../maps/./skin.png", "maps/skin.png"],
  ])("as %s is found in %s, with the model or after it", (uri, path) => {
    expect([...matched([uri], [path], "m.gltf"), ...matched([uri], [path])]).toEqual([path, path]);
  });

  test.each<[string[], string[], string | undefined, (string | undefined)[]]>([
    [["a/c.png", "b/c.png"], ["c.png", "c.png"], "m.gltf", ["doubtful", "doubtful"]],
    [["a/c.png", "b/c.png"], ["c.png"], undefined, ["doubtful", "doubtful"]],
    [["c.png", "b/c.png"], ["c.png"], undefined, ["doubtful", "doubtful"]],
    [["c.png", "b/c.png"], ["c.png"], "m.gltf", ["c.png", undefined]],
    [["c.png"], ["c.png", "c.png"], "m.gltf", ["doubtful"]],
    [["a/c.png", "c.png"], ["top/old/c.png"], "top/m.gltf", [undefined, undefined]],
    [["c.png", "b/c.png"], ["top/c.png", "top/b/c.png"], undefined, ["top/c.png", "top/b/c.png"]],
    [["../c.png", "c.png"], ["top/c.png", "top/m/c.png"], "top/m/m.gltf", ["top/c.png", "top/m/c.png"]],
    [["C.png", "c.png"], ["c.png", "C.png"], "m.gltf", ["C.png", "c.png"]],
    [["./a b.png", "a%20b.png"], ["a b.png"], "m.gltf", ["a b.png", "a b.png"]],
  ])("as %j, among %j with %s, is %j", (uris, paths, model, wanted) => {
    expect(matched(uris, paths, model)).toEqual(wanted);
  });

  test("is always the right one from the model's folder, and never a wrong one without it", () => {
    const path = fc
      .tuple(fc.array(fc.constantFrom("a", "b", "c d"), { maxLength: 2 }), fc.constantFrom("x.png", "100%.png"))
      .map((parts) => parts.flat().join("/"));
    fc.assert(
      fc.property(fc.uniqueArray(path, { minLength: 1, maxLength: 6 }), fc.boolean(), (paths, isEscaped) => {
        const uris = isEscaped ? paths.map(encodeURI) : paths;
        const inFolder = paths.map((each) => `top/${each}`);
        expect(matched(uris, inFolder, "top/m.gltf")).toEqual(inFolder);
        expect(matched(uris, inFolder)).toEqual(inFolder);
        const loose = paths.map((each) => at(each.split("/").at(-1)));
        for (const model of [at("m.gltf"), undefined])
          for (const [uri, file] of matchFiles(uris, loose, model).found) expect(file).toBe(loose[uris.indexOf(uri)]);
      }),
      { seed: 2, numRuns: 200 },
    );
  });
});

describe("a model that lacks files", () => {
  const model = at("m.gltf", twoPictureGltf(["a.png", "b.png"], "m.bin"));

  test("takes them one at a time, and then shows in the sky that came with it", async () => {
    await expect(sortFiles([model, at("sky.hdr")])).rejects.toThrow("it needs m.bin, a.png and b.png:");
    expect([isAwaited([at("a.png")]), isAwaited([at("kernel.png")])]).toEqual([true, false]);
    await expect(sortFiles([at("a.png", red)])).rejects.toThrow("it needs m.bin and b.png:");
    expect(isAwaited([at("a.png")])).toBe(false);
    await expect(sortFiles([at("other.bin")])).rejects.toThrow("m.gltf still needs m.bin and b.png.");
    await expect(sortFiles([at("m.bin", triangle)])).rejects.toThrow("it needs b.png:");
    const whole = await sortFiles([at("b.png", green)]);
    expect([whole.model.name, whole.environment.name, await contentsOf(whole), isAwaited([at("b.png")])]).toEqual([
      "m.gltf",
      "sky.hdr",
      { "m.bin": triangle, "a.png": red, "b.png": green },
      false,
    ]);
  });

  test("waits on while a new sky shows with the earlier model", async () => {
    const earlier = await sortFiles([at("old.glb", glb(RED))]);
    await expect(sortFiles([at("m.gltf", gltf(RED, "m.bin")), at("first.hdr")], earlier)).rejects.toThrow("m.bin");
    const between = await sortFiles([at("second.hdr")], earlier);
    const after = await sortFiles([at("m.bin", triangle)], between);
    expect([between, after].map(({ model, environment }) => `${model.name} in ${environment.name}`)).toEqual([
      "old.glb in second.hdr",
      "m.gltf in second.hdr",
    ]);
  });

  test("waits no more once another model is opened, even a broken one", async () => {
    await expect(sortFiles([model])).rejects.toThrow("it needs");
    await expect(sortFiles([at("empty.glb")])).rejects.toThrow("it is empty");
    expect(isAwaited([at("a.png")])).toBe(false);
  });

  test("says how to give pictures of one name, and takes their folders", async () => {
    const twins = at("m.gltf", pictured(["a/color.png", "b/color.png"]));
    await expect(sortFiles([twins, at("color.png", red), at("color.png", green)])).rejects.toThrow(
      /it needs a\/color.png and b\/color.png, .* cannot be told apart .*: drop the folder/,
    );
    expect(isAwaited([at("color.png")])).toBe(true);
    await expect(sortFiles([at("b/color.png", green)])).rejects.toThrow("it needs a/color.png:");
    expect(await contentsOf(await sortFiles([at("a/color.png", red)]))).toEqual({
      "a/color.png": red,
      "b/color.png": green,
    });
  });

  test("opens without those that are never loaded", async () => {
    const more = {
      textures: [
        { source: 0, extensions: { KHR_texture_basisu: { source: 1 } } },
        { source: 2, extensions: { EXT_texture_webp: { source: 0 } } },
        { source: 3 },
      ],
      buffers: [
        { uri: dataUri(triangle) },
        { uri: "fallback.bin", extensions: { EXT_meshopt_compression: { fallback: true } } },
      ],
    };
    const model = at("m.gltf", pictured(["a.png", "a.ktx2", "fallback.png", "unused.png"], more));
    expect(await contentsOf(await sortFiles([model, at("a.png", red)]))).toEqual({ "a.png": red });
  });
});

describe("a broken model is refused in plain words", () => {
  test("wherever a .glb or a .gltf is cut", async () => {
    for (const whole of [glb(RED), Buffer.from(gltf(RED))])
      for (let length = 4; length < whole.length; length += 3)
        await expect(sortFiles([at("m.glb", whole.subarray(0, length))])).rejects.toThrow(
          /^m.glb could not be read: it is cut short[\w ,]*\.$/,
        );
  });

  const inItsBuffer = { ...JSON.parse(pictured([""])), images: [{ bufferView: 0, name: "paint" }] };
  test.each<[string, Buffer | string, ...File[]]>([
    ["it is not a glTF model", "{}"],
    ["it is glTF 1.0; export it as glTF 2.0", gltf(RED, "", { asset: { version: "1.0" } })],
    ["its lists of buffers and pictures are damaged", gltf(RED, "", { images: [null] })],
    ["its textures are KTX2", gltf(RED, "m.bin", { extensionsRequired: ["KHR_texture_basisu"] })],
    ["its picture a.png is KTX2", pictured(["a.png"]), at("a.png", KTX2_START)],
    ["its picture a.png is empty", pictured(["a.png"]), at("a.png")],
    ["its embedded picture 1 is cut short, damaged", pictured([dataUri(red), dataUri(triangle)])],
    ["its embedded picture paint is cut short, damaged", glb(RED, { ...inItsBuffer, buffers: [{}] })],
    ["its buffer m.bin is cut short, at 8 of 36 bytes", gltf(RED, "m.bin"), at("m.bin", triangle.subarray(0, 8))],
    ["its embedded buffer 0 is cut short", gltf(RED, "data:;base64,!")],
  ])("%s", (cause, model, ...others) =>
    expect(sortFiles([at("m.gltf", model), ...others])).rejects.toThrow(`m.gltf could not be read: ${cause}`),
  );

  test("and takes the mended picture", async () => {
    const files = [at("m.gltf", pictured(["a.png"])), at("a.png", red.subarray(0, 40))];
    await expect(sortFiles(files)).rejects.toThrow("its picture a.png is cut short");
    expect(await contentsOf(await sortFiles([at("a.png", red)]))).toEqual({ "a.png": red });
  });
});

describe("a dropped folder", () => {
  function dropOf(count: number): DataTransfer {
    const entries = Array.from({ length: count }, (_, i) => ({
      name: `${i}.png`,
      fullPath: `/top/${i}.png`,
      file: (found: (file: File) => void) => found(at(`${i}.png`)),
    }));
    const reader = { readEntries: (listed: (some: object[]) => void) => listed(entries.splice(0, 100)) };
    const folder = { name: "top", isDirectory: true, createReader: () => reader };
    return { items: [{ webkitGetAsEntry: () => folder }] } as never;
  }

  test("is listed to its end, and a refusal names a few of its files", async () => {
    await expect(sortFiles(await droppedFiles(dropOf(250)))).rejects.toThrow(
      "top/0.png, top/1.png, top/2.png, top/3.png and 246 more cannot be opened",
    );
  });

  test.each([
    [0, "The folder top holds no files."],
    [10_001, "The folder top holds over 10000 files"],
  ])("of %i files is refused", (count, message) => expect(droppedFiles(dropOf(count))).rejects.toThrow(message));
});
