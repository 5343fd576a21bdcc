import { PNG } from "pngjs";
import type { Example } from "../../support/docCode.js";
import { GUIDE_PAGES } from "../../support/guidePages.js";
import { expectAtMost, page, PLAIN_TO_SEE, SAME, type Run } from "../harness.js";
import { describePage } from "./describePage.js";

const FIRST = "Start with bright lights";

/** Pixels from the view's middle, to the right and up. */
type Offset = [number, number];

const circle = (radius: number, count: number): Offset[] =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((angle) => [
    radius * Math.cos(angle),
    radius * Math.sin(angle),
  ]);

/** The colours at these places, without and with the last block's effect. The lamp is `lampX` units off the middle. */
const colorsAt = (run: Run, examples: Example[], places: Offset[], lampX = 0) =>
  run(
    async (k, [first, effect], places, lampX) => {
      const stage = await k.darkStage();
      const lamp = k.addLamp(stage.scene, "lamp", lampX, 0, 0);
      lamp.scaling.setAll(0.2);
      const reader = new k.Reader(stage, { lamp });
      const read = (frame) => places.map(([x, y]) => frame.at(Math.floor(160 + x), Math.floor(90 + y)) as number[]);
      const before = read(await reader.frameAfter(first));
      await reader.paste(effect);
      await stage.scene.whenReadyAsync();
      const after = read(await stage.settledFrame());
      return { before, after, lifts: after.map(([, green], i) => green - before[i][1]) };
    },
    examples,
    places,
    lampX,
  );

/** How many times the levels around a circle rise above the middle of their range. */
function countPeaks(levels: number[]): number {
  const middle = (Math.min(...levels) + Math.max(...levels)) / 2;
  return levels.filter((level, i) => level > middle && levels.at(i - 1) <= middle).length;
}

const rangeOf = (levels: number[]) => Math.max(...levels) - Math.min(...levels);

describePage(GUIDE_PAGES.lenses, (testBlocks) => {
  testBlocks("dirt lights up unevenly in an even halo, and not beyond it", [FIRST, "Dirt"], async (run, examples) => {
    const { before, lifts } = await colorsAt(run, examples, [[-150, 80], ...circle(20, 64)]);
    expectAtMost({ far: lifts[0], unevenBefore: rangeOf(before.slice(1).map(([, green]) => green)) }, SAME);
    expect(rangeOf(lifts.slice(1))).toBeGreaterThan(PLAIN_TO_SEE / 2);
  });

  testBlocks("a starburst has four rays, and one points right", [FIRST, "Starburst"], async (run, examples) => {
    const { lifts } = await colorsAt(run, examples, circle(30, 64));
    expect(countPeaks(lifts)).toBe(4);
    expect(lifts[0]).toBeGreaterThan(3 * PLAIN_TO_SEE);
  });

  testBlocks(
    "the glow is wider than high, with a blue streak",
    [FIRST, "Anamorphic stretch"],
    async (run, examples) => {
      const { after } = await colorsAt(run, examples, [
        [30, 6],
        [6, 30],
        [70, 0],
      ]);
      const [beside, above, [red, , blue]] = after;
      expect(beside[1]).toBeGreaterThan(above[1] + PLAIN_TO_SEE);
      expect(blue).toBeGreaterThan(red + PLAIN_TO_SEE);
    },
  );

  testBlocks(
    "ghosts lie on the line through the middle, across from the lamp",
    [FIRST, "Ghosts"],
    async (run, examples) => {
      const rowAt = async (y: number) => {
        const row = Array.from({ length: 70 }, (_, x): Offset => [x, y]);
        return Math.max(...(await colorsAt(run, examples, row, -4)).lifts);
      };
      expect(await rowAt(0)).toBeGreaterThan((await rowAt(25)) + PLAIN_TO_SEE);
    },
  );

  testBlocks("six blades give six spikes", [FIRST, "Glare from an aperture"], async (run, examples) => {
    const { lifts } = await colorsAt(run, examples, circle(25, 96));
    expect(countPeaks(lifts)).toBe(6);
    expect(rangeOf(lifts)).toBeGreaterThan(PLAIN_TO_SEE);
  });

  testBlocks("the lamp becomes the picture", [FIRST, "Glare from your own picture"], async (run, examples) => {
    // One green block, a quarter of the picture's width to the right of its middle.
    const flare = new PNG({ width: 16, height: 16 });
    for (const x of [11, 12]) for (const y of [7, 8]) flare.data.set([0, 255, 0, 255], 4 * (16 * y + x));
    await page.route("**/flare.png", (route) => route.fulfill({ body: PNG.sync.write(flare) }));
    const { before, after, lifts } = await colorsAt(run, examples, [
      [50, 0],
      [-50, 0],
    ]);
    expect(lifts[0]).toBeGreaterThan(3 * PLAIN_TO_SEE);
    expectAtMost({ red: after[0][0] - before[0][0], otherSide: lifts[1] }, SAME);
  });

  testBlocks("an old eye sees a wide veil", [FIRST, "The human eye"], async (run, examples) => {
    const { old, young } = await run(async (k, examples) => {
      const stage = await k.darkStage();
      const reader = new k.Reader(stage, { lamp: k.addLamp(stage.scene, "lamp", 0, 0, 0) });
      const old = (await reader.frameAfter(...examples)).green(220, 90);
      reader.names.bloom.reset(k.BloomPresets.humanEye);
      return { old, young: (await stage.settledFrame()).green(220, 90) };
    }, examples);
    expect(young).toBeGreaterThan(PLAIN_TO_SEE);
    expect(old).toBeGreaterThan(young + PLAIN_TO_SEE);
  });
});
