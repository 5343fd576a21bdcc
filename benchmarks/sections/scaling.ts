import { measureCosts } from "../measure/costs.js";
import { mainSize, sizeName } from "../options.js";
import type { Costs, Scaling } from "../results.js";
import { usingRigs } from "../rigs/index.js";
import { createOurBaseline, createOurBloom } from "../rigs/ours.js";
import { type Context, schedule } from "./context.js";

/** Both ratios lie close to their limits, and each is a ratio of two differences. */
const ROUNDS = 41;

/** Our bloom against itself, with a wider kernel and with four times the pixels, all in the same rounds. */
export function scaling(context: Context): Promise<Costs<Scaling>> {
  const picture = context.photograph;
  const size = mainSize(context.options);
  const normal = { size, picture };
  const double = { size: { width: size.width * 2, height: size.height * 2 }, picture };
  return usingRigs(async (keep) =>
    measureCosts<Scaling>(
      [
        {
          picture,
          baseline: await keep(createOurBaseline(normal)),
          blooms: [
            { name: "default", rig: await keep(createOurBloom(normal, { kernelSize: 64 })) },
            { name: "wideKernel", rig: await keep(createOurBloom(normal, { kernelSize: 512 })) },
          ],
        },
        {
          picture,
          baseline: await keep(createOurBaseline(double)),
          blooms: [{ name: "doubleSize", rig: await keep(createOurBloom(double)) }],
        },
      ],
      schedule(context, sizeName(size), ROUNDS),
    ),
  );
}
