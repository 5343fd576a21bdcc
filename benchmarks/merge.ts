import { SECTIONS } from "./options.js";
import { rendererName } from "./renderers.js";
import type { Results, Runs } from "./results.js";

/** A failure's message starts with its section. */
const failedIn = (failure: string, section: string): boolean => failure.startsWith(`${section}:`);

function overlay(saved: Results, fresh: Results): Results {
  const tried = SECTIONS.filter((name) => fresh[name] || fresh.failures.some((failure) => failedIn(failure, name)));
  const kept = SECTIONS.filter((name) => saved[name] && !tried.includes(name));
  // One caption stands under all of a renderer's figures.
  if (kept.length > 0 && JSON.stringify(saved.environment) !== JSON.stringify(fresh.environment))
    throw new Error(
      `The saved figures of ${rendererName(saved.environment)} come from another browser, machine or clock. ` +
        "Run all its sections again.",
    );
  const unmended = saved.failures.filter((failure) => !tried.some((name) => failedIn(failure, name)));
  return {
    ...Object.fromEntries(kept.map((name) => [name, saved[name]])),
    ...fresh,
    failures: [...unmended, ...fresh.failures],
  };
}

/** The sections of `fresh` take the place of those saved for the same renderer, and so do their failures. */
export function mergeRun(saved: Runs, fresh: Results): Runs {
  const nameOf = ({ environment }: Results): string => rendererName(environment);
  const earlier = saved.find((run) => nameOf(run) === nameOf(fresh));
  const merged = [...saved.filter((run) => run !== earlier), earlier ? overlay(earlier, fresh) : fresh];
  return merged.sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
}
