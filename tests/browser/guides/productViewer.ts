import { GUIDE_PAGES } from "../../support/guidePages.js";
import { expectAtMost, PLAIN_TO_SEE } from "../harness.js";
import { describePage } from "./describePage.js";

describePage(GUIDE_PAGES.productViewer, (testBlocks) => {
  const FIRST = "A light page";

  testBlocks(
    "halos show on the page, and the status light's is small",
    [FIRST, "Make one halo smaller"],
    async (run, examples) => {
      const { far, edge, wide, small } = await run(async (k, examples) => {
        const stage = await k.darkStage(640, 360);
        const [, statusLight] = [-3, 3, 6.9].map((x) => k.addLamp(stage.scene, "lamp", x, 0, 1, 0.2, 0));
        const frame = await new k.Reader(stage, { statusLight }).frameAfter(...examples);
        const [wide, small] = [-3, 3].map((x) => frame.at(...k.pixelAt(stage, x, 0.7))[2]);
        return { far: frame.at(320, 20), edge: frame.at(639, 180), wide, small };
      }, examples);
      expect({ far, edge }).toEqual({ far: [242, 242, 242], edge: [242, 242, 242] });
      expect(wide).toBeLessThan(small - PLAIN_TO_SEE);
    },
  );

  testBlocks("the halo shows over a light and a dark page", ["A transparent canvas"], async (run, examples) => {
    const [light, dark] = await run(async (k, examples) => {
      const stage = await k.darkStage();
      k.addLamp(stage.scene, "lamp", 0, 0, 1, 0.2, 0);
      await new k.Reader(stage).frameAfter(...examples);
      return ["#ffffff", "#000040"].map((page) => {
        const frame = stage.nextFrame(page);
        return { far: frame.at(20, 20), halo: frame.at(...k.pixelAt(stage, 0, 0.65)) };
      });
    }, examples);
    expect([light.far, dark.far]).toEqual([
      [255, 255, 255],
      [0, 0, 64],
    ]);
    expect(light.halo[2]).toBeLessThan(255 - 3 * PLAIN_TO_SEE);
    expect(dark.halo[0]).toBeGreaterThan(3 * PLAIN_TO_SEE);
  });

  for (const look of ["productViewer", "dropIn"])
    testBlocks(
      `a screen keeps its picture inside a halo, with ${look}`,
      [FIRST, "A readable screen"],
      async (run, examples) => {
        const { washedOut, change, halo } = await run(
          async (k, [preset, readable], look) => {
            const stage = await k.darkStage();
            const screenMesh = k.addLamp(stage.scene, "screen", 0, 0, 1);
            screenMesh.scaling.setAll(4);
            screenMesh.material.emissiveTexture = k.rowTexture(stage.scene, 255, 255, 255, 255, 20, 60, 140, 255);
            const reader = new k.Reader(stage, { screenMesh });
            await reader.paste(preset);
            if (look === "dropIn") {
              stage.scene.clearColor.set(0, 0, 0, 1);
              reader.names.bloom.reset(k.BloomPresets.dropIn);
            }
            reader.names.bloom.enabled = false;
            const plain = await stage.settledFrame();
            reader.names.bloom.enabled = true;
            const [before, after] = [
              (await stage.settledFrame()).minus(plain),
              (await reader.frameAfter(readable)).minus(plain),
            ];
            const [washedOut, change] = [before, after].map((lift) => lift.crop(120, 50, 80, 80).peak());
            // A white halo cannot show on the light page, so there the blue side counts.
            const [x, y] = k.pixelAt(stage, look === "dropIn" ? -2.1 : 2.1, 0);
            return { washedOut, change, halo: after.crop(x, y, 1, 1).peak() };
          },
          examples,
          look,
        );
        expect(washedOut).toBeGreaterThan(PLAIN_TO_SEE);
        expectAtMost({ change }, 1);
        expect(halo).toBeGreaterThan(PLAIN_TO_SEE);
      },
    );
});
