import { measureCosts } from "../measure/costs.js";
import { mainSize, sizeName } from "../options.js";
import type { Costs, Scaling } from "../results.js";
import { usingRigs } from "../rigs/index.js";
import { createOurBaseline, createOurBloom } from "../rigs/ours.js";
import { type Context, schedule } from "./context.js";

/** The ratio lies close to its limit, and is a ratio of two differences. */
const ROUNDS = 27;

/** Our bloom against itself, with four times the pixels, in the same rounds. */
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
          blooms: [{ name: "default", rig: await keep(createOurBloom(normal)) }],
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
