import { list, mainSize, oneOf, parseOptions, type Fields, type Section, sizeName } from "./options.js";
import type { Environment } from "./results.js";

/** What the command line can launch. */
const SOFTWARE_RENDERERS = ["mesa", "swiftshader"] as const;
/** Each has time limits of its own. */
export const RENDERERS = [...SOFTWARE_RENDERERS, "gpu"] as const;

export type SoftwareRenderer = (typeof SOFTWARE_RENDERERS)[number];
export type Renderer = (typeof RENDERERS)[number];
type Device = Pick<Environment, "renderer" | "software">;

export const RENDERER_NAMES: Record<Renderer, string> = { mesa: "Mesa", swiftshader: "SwiftShader", gpu: "GPU" };

/** What Mesa's time limits and its profile need. */
const ON_MESA: readonly Section[] = ["compare", "looks", "profile", "emitters", "lenses", "edges", "game"];

/** By what the context calls itself, never by what was launched. Any other software renderer is none of them. */
export function rendererOf({ renderer, software }: Device): Renderer | undefined {
  if (/llvmpipe/i.test(renderer)) return "mesa";
  if (/swiftshader/i.test(renderer)) return "swiftshader";
  return software ? undefined : "gpu";
}

export function rendererName(device: Device): string {
  const known = rendererOf(device);
  return known ? RENDERER_NAMES[known] : device.renderer;
}

export interface Job {
  readonly renderer: SoftwareRenderer;
  readonly fields: Fields;
}

/** What each renderer is to measure. It also checks the options, so that a mistyped one need not wait for a browser. */
export function planJobs(renderers: string | undefined, fields: Fields): Job[] {
  const options = parseOptions(fields);
  const asked = renderers ? list(renderers).map((name) => oneOf("renderers", name, SOFTWARE_RENDERERS)) : null;
  const jobs = (asked ?? SOFTWARE_RENDERERS).flatMap((renderer): Job[] => {
    if (renderer !== "mesa") return [{ renderer, fields }];
    const sections = options.sections.filter((section) => ON_MESA.includes(section)).join(",");
    return sections ? [{ renderer, fields: { ...fields, sections, sizes: sizeName(mainSize(options)) } }] : [];
  });
  if (jobs.length === 0) throw new Error(`sections: Mesa runs only ${ON_MESA.join(", ")}.`);
  return jobs;
}
