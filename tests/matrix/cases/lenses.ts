// The entry points for ghosts and glare. They come late, since importing them gives every later bloom their settings.
import * as B from "@babylonjs/core";
import { Bench } from "../../browser/kit/bench.js";
import { imageUrl } from "../../browser/kit/kernels.js";
import { quarters } from "../../browser/kit/lensPictures.js";
import { addBloom, room } from "../../browser/kit/scenes.js";
import { lopsidedKernel } from "../../support/glare.js";
import { Picture } from "../../support/picture.js";
import { atMost, type Case } from "../checks.js";

const QUARTERS_SVG = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8"/>
  <rect width="4" height="4" fill="lime"/><rect y="4" width="4" height="4" fill="red"/></svg>`;

export const LENS_CASES: Case[] = [
  {
    name: "dirt from a URL is upright, as a PNG and as an SVG",
    short: true,
    async run() {
      const stage = await room(160, 90);
      const dirtTexture = new B.Texture(quarters("image/png"), stage.scene);
      dirtTexture.wrapU = dirtTexture.wrapV = B.Texture.CLAMP_ADDRESSMODE;
      const bloom = addBloom(stage, { dirtTexture, dirtIntensity: 5 });
      const wanted = await stage.settledFrame();
      for (const [format, url] of Object.entries({ PNG: quarters("image/png"), SVG: QUARTERS_SVG })) {
        bloom.dirtTexture = url;
        atMost({ [format]: (await stage.settledFrame()).distanceTo(wanted) }, 3);
      }
    },
  },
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
