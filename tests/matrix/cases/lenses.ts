// The entry points for ghosts and glare. They come late, since importing them gives every later bloom their settings.
import { Bench } from "../../browser/kit/bench.js";
import { imageUrl } from "../../browser/kit/kernels.js";
import { lopsidedKernel } from "../../support/glare.js";
import { Picture } from "../../support/picture.js";
import { atMost, type Case } from "../checks.js";

export const LENS_CASES: Case[] = [
  {
    name: "ghosts, a halo and glare follow the model, and a sun leaves no noise",
    short: true,
    async run() {
      await import("../../../dist/effects/ghosts/index.js");
      await import("../../../dist/effects/convolution/index.js");
      const bench = await Bench.open({ gaussians: [], intensity: 1, ghostIntensity: 1, haloIntensity: 1 });
      const picture = new Picture(640, 360).light(400, 220, 3, [300, 200, 100]);
      atMost({ "the ghosts' error": await bench.error(picture) }, 0.1);

      const kernel = lopsidedKernel();
      const glare = { glareTexture: imageUrl(kernel), glareResolution: 256, glareSize: 300 } as const;
      bench.bloom.set({ ...glare, ghostIntensity: 0, haloIntensity: 0 });
      atMost({ "the glare's error": await bench.error(picture, kernel) }, 0.05);
      bench.bloom.glareSize = 16;
      const ofSun = await bench.glow(new Picture(640, 360).light(0, 150, 40, 60000));
      atMost({ "the far side": ofSun.crop(100, 0, 540, 360).peak() }, 0.002);
    },
  },
];
