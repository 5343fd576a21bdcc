// The pictures that a bloom is given: their formats, their limits, their memory, and a lost device.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { exrFile } from "../support/exrFile.js";
import { Picture } from "../support/picture.js";
import { blackPng, dataUrlOf, ddsFile, tgaFile } from "../support/pictureBytes.js";
import { radianceBytes } from "../support/radianceBytes.js";
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, page, PLAIN_TO_SEE, runner, SAME, takeMessages } from "./harness.js";

const onWebGl = runner("WebGL2");
beforeAll(() => page.evaluate("Promise.all([kit.importGhosts(), kit.importConvolution(), kit.importTrailEffect()])"));

const SETTINGS = ["dirtTexture", "glareTexture"];
const ourMessages = async () => (await takeMessages()).flatMap((message) => /Bloom: (.*)/s.exec(message)?.[1] ?? []);

/** The picture of `kit.quarters`. */
const QUARTERS = new Picture(8, 8).light(0, 0, 4, [1, 0, 0]).light(0, 4, 4, [0, 1, 0]);
const quartersAs = (encode: (color: number[]) => number[], rows = [0, 1, 2, 3, 4, 5, 6, 7]) =>
  rows.flatMap((y) => rows.flatMap((_, x) => encode(QUARTERS.at(x, y))));
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8"/>
  <rect width="4" height="4" fill="#0f0"/><rect y="4" width="4" height="4" fill="#f00"/></svg>`;
const BGRA = quartersAs(([red, green]) => [0, 255 * green, 255 * red, 255]);
const FROM_TOP = [7, 6, 5, 4, 3, 2, 1, 0];
const BGR = quartersAs(([red, green]) => [0, 255 * green, 255 * red], FROM_TOP);
const QUARTERS_URLS = {
  svg: `data:image/svg+xml,${encodeURIComponent(SVG)}`,
  plainSvg: `data:image/svg+xml;utf8,${SVG}`,
  svgInBase64: dataUrlOf(Buffer.from(SVG), "image/svg+xml"),
  tga: dataUrlOf(tgaFile(8, 8, BGRA)),
  exr: dataUrlOf(exrFile(QUARTERS, deflateSync)),
  hdr: dataUrlOf(
    radianceBytes(
      "-Y 8 +X 8",
      quartersAs(([red, green]) => [128 * red, 128 * green, 0, 129], FROM_TOP),
    ),
  ),
};

onBothBackEnds((run, backEnd) => {
  test.each(sample(SETTINGS, 1, backEnd))("a %s is the same from a URL of any format", async (setting) => {
    const { shown, ...distances } = await run(
      async (k, setting, urls) => {
        const stage = await k.room(160, 90);
        const bloom = k.addBloom(stage, { dirtIntensity: 5, glareResolution: 256, glareSize: 300 });
        const plain = await stage.settledFrame();
        bloom[setting] = new k.B.Texture(k.quarters("image/png"), stage.scene);
        bloom[setting].wrapU = bloom[setting].wrapV = k.B.Texture.CLAMP_ADDRESSMODE;
        const wanted = await stage.settledFrame();
        const distances = { shown: wanted.distanceTo(plain) };
        for (const [format, url] of Object.entries({ png: k.quarters("image/png"), ...urls })) {
          bloom[setting] = null;
          stage.draw();
          bloom[setting] = url;
          while (!stage.scene.isReady()) await k.sleep(5);
          distances[format] = stage.nextFrame().distanceTo(wanted);
        }
        return distances;
      },
      setting,
      // Babylon uploads a DDS of 24 bits only on WebGL.
      backEnd === "WebGPU" ? QUARTERS_URLS : { ...QUARTERS_URLS, dds: dataUrlOf(ddsFile(8, 8, BGR)) },
    );
    expect(shown).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("a texel of dirt that is negative or no number is clean glass, and an infinite one darkens nothing", async () => {
    const figures = await run(async (k) => {
      const stage = await k.room(160, 90);
      const bloom = k.addBloom(stage, { dirtIntensity: 1000 });
      const withTexel = (value: number) => {
        bloom.dirtTexture = k.floatTexture(new k.Picture(4, 4).light(1, 2, 1, value), stage.scene);
        return stage.settledFrame();
      };
      const clean = await withTexel(0);
      return {
        nan: (await withTexel(NaN)).distanceTo(clean),
        negative: (await withTexel(-5)).distanceTo(clean),
        negativeInfinity: (await withTexel(-Infinity)).distanceTo(clean),
        darkened: (await withTexel(Infinity)).data.filter((level, i) => level < clean.data[i] - 3).length,
      };
    });
    expectAtMost(figures, 0);
  });

  const LOOKS = {
    "the defaults": {},
    "a narrow glow": { kernelSize: 24, starburstIntensity: 1, composite: "conserve" },
    "a black border": { border: "black", blur: "kawase", skipWhenDark: true, dirtTexture: "generated" },
    "ghosts and glare": { ghostIntensity: 1, haloIntensity: 1, glareTexture: QUARTERS_URLS.svg, glareResolution: 256 },
    "dirt from a file": { dirtTexture: QUARTERS_URLS.svg, dirtIntensity: 5, emissiveStrength: 1 },
    "dirt in HDR": { dirtTexture: QUARTERS_URLS.exr, dirtIntensity: 5, samples: 4 },
    "kept colours": { preserveColors: true, emissiveStrength: 1, dirtTexture: QUARTERS_URLS.tga },
    "depth and history": { trail: "glows", samples: 4 },
  };
  // Babylon's own frame graphs do not come back from a lost device, so none is tried.
  const [defaults, ...others] = Object.keys(LOOKS);
  test.each([...(backEnd === "WebGPU" ? [defaults] : []), ...sample(others, 1, backEnd)])(
    "after a lost device, the picture with %s is the same",
    async (name) => {
      const { glow, distance } = await run(async (k, look) => {
        const stage = await k.lampsAtEdges({});
        const plain = await stage.settledFrame();
        k.addBloom(stage, look);
        const before = await stage.settledFrame();
        await k.loseAndRestoreContext(stage);
        let distance = (await stage.settledFrame()).distanceTo(before);
        // That setting gives its glow some frames late.
        for (let tries = 0; look.skipWhenDark && distance > 1 && tries < 20; tries++)
          distance = (await stage.settledFrame()).distanceTo(before);
        return { glow: before.distanceTo(plain), distance };
      }, LOOKS[name]);
      expect(await ourMessages()).toEqual([]);
      expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost([distance], 1);
    },
  );
});

const OVERSIZE: [string, number, number][] = [
  ["dirtTexture", 16000, 8192],
  ["glareTexture", 8192, 2048],
  ["apertureTexture", 16000, 2048],
];

describe.each(sample(OVERSIZE, 2))("a %s of %i pixels a side", (setting, side, limit) => {
  const refusal = `it is ${side}×${side}, and the limit is ${limit} pixels a side`;
  const png = blackPng(side, side);
  const dataUrl = dataUrlOf(png, "image/png");
  beforeAll(() => page.route(`**/huge${side}.png`, (route) => route.fulfill({ body: png })));

  test("is refused before it is decoded, from an address, a data URL, a blob and the panels", async () => {
    const { decodes, fault } = await onWebGl(
      async (k, setting, urls) => {
        const stage = await k.darkStage(32, 18);
        const bloom = k.addBloom(stage, setting === "apertureTexture" ? { glareTexture: "aperture" } : {});
        const blobUrl = URL.createObjectURL(await (await fetch(urls[0])).blob());
        let fault: string;
        const decodes = await k.decodesDuring(async () => {
          for (const url of [...urls, blobUrl]) {
            bloom[setting] = url;
            await stage.settledFrame();
          }
          fault = await k.faultOfPicture(setting, urls[1], stage.scene, new AbortController().signal);
        });
        return { decodes, fault };
      },
      setting,
      [`/huge${side}.png`, dataUrl],
    );
    expect(decodes).toBe(0);
    expect([fault, ...(await ourMessages())]).toEqual(Array(4).fill(expect.stringContaining(refusal)));
  });

  test("is refused before it is decoded when a stored bloom names it or holds it", async () => {
    const decodes = await onWebGl(
      async (k, setting, textures) => {
        const stage = await k.darkStage(32, 18);
        await stage.settledFrame();
        return k.decodesDuring(async () => {
          for (const texture of textures) {
            const bloom = k.parseBloomWith(stage, {
              ...(setting === "apertureTexture" && { glareTexture: "aperture" }),
              [setting]: texture,
            });
            await stage.settledFrame();
            bloom?.dispose();
          }
        });
      },
      setting,
      [{ name: `/huge${side}.png` }, { name: "huge", url: dataUrl }, { name: "huge", base64String: dataUrl }],
    );
    expect(decodes).toBe(0);
    expect(await ourMessages()).toEqual(Array(3).fill(expect.stringContaining(refusal)));
  });

  test("is refused as an SVG too", async () => {
    const fault = await onWebGl(
      async (k, setting, url) =>
        k.faultOfPicture(setting, url, (await k.darkStage(32, 18)).scene, new AbortController().signal),
      setting,
      `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}"/>`,
    );
    expect(fault).toContain(refusal);
  });
});

test.each(sample(SETTINGS, 1, "stored"))(
  "a stored %s shows, from an address or from an SVG data URL",
  async (setting) => {
    await page.route("**/quarters.svg", (route) => route.fulfill({ contentType: "image/svg+xml", body: SVG }));
    const shown = await onWebGl(
      async (k, setting, textures) => {
        const stage = await k.room(160, 90);
        const look = { ...k.LOOK, dirtIntensity: 5, glareResolution: 256 };
        const frames = [];
        for (const texture of [null, ...textures]) {
          const bloom = k.parseBloomWith(stage, { ...look, [setting]: texture });
          frames.push(await stage.settledFrame());
          bloom.dispose();
        }
        return frames.slice(1).map((frame) => frame.distanceTo(frames[0]));
      },
      setting,
      [{ name: "/quarters.svg" }, { name: "quarters", url: QUARTERS_URLS.svg }],
    );
    expect(Math.min(...shown)).toBeGreaterThan(PLAIN_TO_SEE);
  },
);

describe.each(SETTINGS)("a %s whose server does not answer", (setting) => {
  const url = `/slow-${setting}.png`;

  test("holds up no scene once it is replaced, or the bloom is disposed of", async () => {
    await page.route(`**${url}`, () => undefined);
    const readiness = await onWebGl(
      async (k, setting, url) => {
        const stage = await k.darkStage(32, 18);
        const bloom = k.addBloom(stage);
        const isReadyAfter = async (change: () => unknown) => {
          await stage.settledFrame();
          bloom[setting] = url;
          await k.sleep(30);
          const before = stage.scene.isReady();
          change();
          await stage.settledFrame();
          return [before, stage.scene.isReady()];
        };
        return [await isReadyAfter(() => (bloom[setting] = null)), await isReadyAfter(() => bloom.dispose())];
      },
      setting,
      url,
    );
    expect(readiness).toEqual(Array(2).fill([false, true]));
  });

  test("lets the scene start after a while, and shows when it comes", async () => {
    await page.route(`**${url}?late`, async (route) => {
      await page.waitForFunction("window.mayAnswer");
      await page.evaluate("window.mayAnswer = false");
      await route.fulfill({ body: SVG });
    });
    const shown = await onWebGl(
      async (k, setting, url) => {
        const stage = await k.room(160, 90);
        const bloom = k.addBloom(stage, { dirtIntensity: 5, glareResolution: 256 });
        const without = await k.withLittlePatience(() => ((bloom[setting] = url), stage.settledFrame()));
        Object.assign(window, { mayAnswer: true });
        for (let tries = 0; tries < 500 && stage.nextFrame().distanceTo(without) === 0; tries++) await k.sleep(10);
        return stage.nextFrame().distanceTo(without);
      },
      setting,
      `${url}?late`,
    );
    expect(shown).toBeGreaterThan(PLAIN_TO_SEE);
    expect(await ourMessages()).toEqual([expect.stringContaining("has not loaded after 20 seconds")]);
  });
});

/** In MiB, of the typed arrays and the like that the page holds. */
async function heldBytes(): Promise<number> {
  await page.requestGC();
  await page.requestGC();
  const session = await page.context().newCDPSession(page);
  const { backingStorageSize } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  return backingStorageSize / 2 ** 20;
}

describe.each([
  ["between frames", true],
  ["while no frame is drawn", false],
])("pictures that keep changing %s", (_, draws) => {
  beforeAll(() => page.exposeFunction(`heldBytes${draws}`, heldBytes));

  test("leave a few kernels, and the last one shows", async () => {
    const { growth, distance } = await onWebGl(async (k, draws) => {
      const stage = await k.room(160, 90);
      const { scene } = stage;
      const last = k.numberedKernel(scene, 5, 256);
      const bloom = k.addBloom(stage, { glareTexture: last, glareResolution: 256, glareSize: 300 });
      const wanted = await stage.settledFrame();
      let before: number;
      for (let i = 0; i < 36; i++) {
        if (i === 12) before = await window[`heldBytes${draws}`]();
        const texture = (bloom.glareTexture = k.numberedKernel(scene, i, 256));
        while (!scene.isReady()) await k.sleep();
        if (draws) stage.draw();
        texture.dispose();
      }
      bloom.glareTexture = last;
      const growth = (await window[`heldBytes${draws}`]()) - before;
      return { growth, distance: (await stage.settledFrame()).distanceTo(wanted) };
    }, draws);
    // The last 24 kernels would hold 19 MiB or more. The few that are kept differ in size with their levels.
    expectAtMost({ growth }, 6);
    expectAtMost({ distance }, 0);
  });

  test("leave one texture of dirt", async () => {
    const growth = await onWebGl(async (k, draws) => {
      const stage = await k.darkStage(32, 18);
      const bloom = k.addBloom(stage, { dirtTexture: k.quarters("image/png") });
      await stage.settledFrame();
      const before = k.census(stage).textures;
      for (let i = 0; i < 8; i++) {
        bloom.dirtTexture = k.imageUrl(new k.Picture(8, 1).light(i, 0, 1, 1));
        while (!stage.scene.isReady()) await k.sleep();
        if (draws) stage.draw();
      }
      return k.census(stage).textures - before;
    }, draws);
    expect(growth).toBeLessThanOrEqual(draws ? 0 : 1);
  });
});

test("a glare that gets a new picture in every frame follows it, and says nothing of those that were disposed", async () => {
  const moved = await onWebGl(async (k) => {
    const stage = await k.room(160, 90);
    let texture = k.numberedKernel(stage.scene, 0, 16);
    const bloom = k.addBloom(stage, { glareTexture: texture, glareResolution: 256, glareSize: 300 });
    const first = await stage.settledFrame();
    let moved = 0;
    for (let i = 1; i < 200 && (i < 8 || moved <= 20); i++) {
      texture.dispose();
      bloom.glareTexture = texture = k.numberedKernel(stage.scene, i, 16);
      moved = stage.nextFrame().distanceTo(first);
      if (i % 2) await k.sleep(16);
    }
    return moved;
  });
  expect(moved).toBeGreaterThan(PLAIN_TO_SEE);
});

// Last, because a page cannot take its policy back.
test("under a content security policy, an EXR of each compression opens, and nothing else is asked for", async () => {
  const ramp = new Picture(75, 70).paint(
    (x, y) => [1, 2, 3].map((base) => base + (x >> 2) / 16 + (69 - y) / 8) as never,
  );
  const fixture = (name: string) => readFileSync(`tests/effects/fixtures/${name}.exr`);
  const files = {
    none: exrFile(ramp),
    RLE: exrFile(ramp, runLengths, { compression: 1 }),
    ZIPS: exrFile(ramp, deflateSync),
    ZIP: fixture("zip-bottom-up"),
    PIZ: fixture("piz-bottom-up"),
    PXR24: fixture("pxr24-with-matrix"),
  };
  expect(files.RLE.length).toBeLessThan(files.none.length);
  for (const [name, body] of Object.entries(files))
    await page.route(`**/${name}.exr`, (route) => route.fulfill({ body: Buffer.from(body) }));
  const requests: string[] = [];
  page.on("request", (request) => requests.push(new URL(request.url()).pathname));

  const figures = await onWebGl(async (k, names) => {
    const stage = await k.room(160, 90);
    const bloom = k.addBloom(stage, { glareResolution: 256, glareSize: 300 });
    const plain = await stage.settledFrame();
    const policy = { httpEquiv: "Content-Security-Policy", content: "default-src 'self'" };
    document.head.append(Object.assign(document.createElement("meta"), policy));
    const frames = [];
    for (const name of names) {
      bloom.set({ glareTexture: `/${name}.exr`, dirtTexture: `/${name}.exr` });
      frames.push(await stage.settledFrame());
    }
    return [frames[0].distanceTo(plain), ...frames.map((frame) => frame.distanceTo(frames[0]))];
  }, Object.keys(files));
  expect(figures.shift()).toBeGreaterThan(PLAIN_TO_SEE);
  expectAtMost(figures, 0);
  expect(new Set(requests.filter((path) => path.startsWith("/")))).toEqual(
    new Set(Object.keys(files).map((name) => `/${name}.exr`)),
  );
});

/** OpenEXR's run-length coding. A run is its length less one and its byte. Other bytes follow their count, negated. */
function runLengths(bytes: Uint8Array): Uint8Array {
  const pieces = Buffer.from(bytes)
    .toString("latin1")
    .match(/([^])\1{2,127}|(?:(?!([^])\2\2)[^]){1,127}/g);
  return Uint8Array.from(
    pieces.flatMap((piece) => {
      const values = [...Buffer.from(piece, "latin1")];
      return /^([^])\1\1/.test(piece) ? [values.length - 1, values[0]] : [-values.length, ...values];
    }),
  );
}
