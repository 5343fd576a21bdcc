import { timerExtension } from "./measure/clocks.js";
import type { Options, Section } from "./options.js";
import { fetchPhotograph } from "./pictures.js";
import { rendererOf } from "./renderers.js";
import type { Environment, Results, SectionResults } from "./results.js";
import { createGlSurface } from "./rigs/glSurface.js";
import { compare, webgpu } from "./sections/compare.js";
import type { Context } from "./sections/context.js";
import { edges } from "./sections/edges.js";
import { emitters } from "./sections/emitters.js";
import { game } from "./sections/game.js";
import { growth } from "./sections/growth.js";
import { javascript } from "./sections/javascript.js";
import { lenses } from "./sections/lenses.js";
import { looks } from "./sections/looks.js";
import { profile } from "./sections/profile.js";
import { scaling } from "./sections/scaling.js";
import { steadiness } from "./sections/steadiness.js";
import { variants } from "./sections/variants.js";

const RUN: { [Name in Section]: (context: Context) => Promise<SectionResults[Name]> } = {
  compare,
  webgpu,
  looks,
  scaling,
  variants,
  profile,
  javascript,
  steadiness,
  emitters,
  growth,
  lenses,
  edges,
  game,
};

function describeEnvironment({ clock }: Options): Environment {
  const { gl, release } = createGlSurface({ width: 1, height: 1 });
  const renderer = gl.getParameter(
    gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
  ) as string;
  const software = /swiftshader|llvmpipe|software|basic render/i.test(renderer);
  const hasTimer = timerExtension(gl) !== null;
  release();
  return {
    renderer,
    software,
    browser: /(Chrome|Firefox|Safari)\/\d+/.exec(navigator.userAgent)?.[0].replace("/", " ") ?? navigator.userAgent,
    cores: navigator.hardwareConcurrency,
    clock: clock === "auto" ? (hasTimer && !software ? "gpu" : "wall") : clock,
  };
}

/** A section that fails is noted in `failures`, and the others still run. */
export async function runSuite(options: Options, progress: (step: string) => void): Promise<Results> {
  const results: Results = { environment: describeEnvironment(options), failures: [] };
  const photograph = await fetchPhotograph();
  for (const section of options.sections) {
    try {
      const context: Context = {
        options,
        photograph,
        renderer: rendererOf(results.environment),
        clock: results.environment.clock,
        progress: (step) => progress(`${section}: ${step}`),
      };
      context.progress("setting up");
      Object.assign(results, { [section]: await RUN[section](context) });
    } catch (error) {
      results.failures.push(`${section}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }
  return results;
}
