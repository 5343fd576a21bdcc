// Exact pictures through the bloom, against the formula on the CPU.
import * as B from "@babylonjs/core";
import type { BloomOptions } from "../../../dist/index.js";
import { Bench } from "../../browser/kit/bench.js";
import { pointLights } from "../../browser/kit/pictures.js";
import { Picture } from "../../support/picture.js";
import { atMost, MODEL_ERROR, type Case } from "../checks.js";

function followsModel(
  name: string,
  options: BloomOptions,
  picture = () => pointLights(1280, 300),
  limit = MODEL_ERROR,
): Case {
  return { name, run: async () => atMost({ error: await (await Bench.open(options)).error(picture()) }, limit) };
}

/** Bands from well below the threshold to well above it, so that the curve decides the glow. */
const bands = () => new Picture(1280, 96).paint((x) => [1, 0.9, 0.7].map((tint) => (tint * (x >> 6)) / 8) as never);

const badPixel: Case = {
  name: "one bad pixel spoils no other",
  short: true,
  async run() {
    const bench = await Bench.open();
    const frame = (value: number) =>
      bench.output(new Picture(1280, 96).light(0, 0, 1280, 0.4, 96).light(700, 40, 4, 50).light(641, 47, 1, value));
    const clean = await frame(0);
    atMost({ "the clean frame's error": await bench.error(new Picture(1280, 96).light(700, 40, 4, 50)) }, MODEL_ERROR);
    for (const value of [NaN, Infinity, -Infinity, -1000]) {
      // Infinity may count as the brightest light there is.
      const isSound = (out: number, i: number) =>
        Number.isFinite(out) && (value === Infinity ? out >= 0.99 * clean.data[i] : out === clean.data[i]);
      const { data } = await frame(value);
      atMost({ [`the count spoiled by ${value}`]: data.filter((out, i) => !isSound(out, i)).length }, 0);
    }
  },
};

const dirt: Case = {
  name: "dirt multiplies the glow",
  async run() {
    const bench = await Bench.open({ dirtIntensity: 3, intensity: 0.5 });
    const [red, green, blue, black] = [
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
      [0, 0, 0],
    ];
    const texels = [red, green, blue, black];
    const bytes = Uint8Array.from(texels.flatMap((texel) => [...texel, 255]));
    const { scene } = bench.stage;
    bench.bloom.dirtTexture = B.RawTexture.CreateRGBATexture(
      bytes,
      2,
      2,
      scene,
      false,
      false,
      B.Texture.NEAREST_SAMPLINGMODE,
    );
    // An even light of 2 passes 1.
    const glow = await bench.glow(new Picture(320, 160).light(0, 0, 320, 2, 160));
    const wanted = new Picture(320, 160).paint(
      (x, y) => texels[Number(x >= 160) + 2 * Number(y >= 80)].map((byte) => 0.5 * (1 + (3 * byte) / 255)) as never,
    );
    atMost({ error: glow.errorAgainst(wanted) }, 0.01);
  },
};

export const MODEL_CASES: Case[] = [
  { ...followsModel("the default glow, at an odd size", {}, () => pointLights(1283, 301)), short: true },
  followsModel("a narrow glow", { kernelSize: 12 }),
  followsModel("a wide glow", { kernelSize: 512 }),
  followsModel("a stretched, tinted glow", { stretch: 2.5, tintSmall: [0.2, 1, 1], tintLarge: "#ff8040" }),
  followsModel("the knee threshold", { threshold: 1.5, knee: 1 }, bands),
  followsModel("the cutoff threshold", { thresholdMode: "cutoff", maxBrightness: 2 }, bands),
  followsModel(
    "a starburst",
    { gaussians: [], starburstIntensity: 0.7, starburstRays: 5, starburstAngle: 0.4 },
    undefined,
    0.1,
  ),
  badPixel,
  dirt,
];
