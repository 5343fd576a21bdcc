import { isOneOf, MODELS, SKIES, WHAT_OPENS } from "./fileTypes.js";
import { ModelFiles } from "./modelFiles.js";
import { pathOf } from "./paths.js";
import { keptCopy, listOf } from "./reading.js";

/** Copies in memory, which outlast any change on disk. */
export interface OwnFiles {
  readonly model?: File;
  /** The buffers and pictures that the model names. */
  readonly resources: readonly File[];
  readonly environment?: File;
}

/** The latest model, while it is not whole, and the environment that came with it. */
let pending: { readonly files: ModelFiles; environment?: File } | undefined;

function theOne(files: readonly File[], kind: string, endings: readonly string[]): File | undefined {
  const found = files.filter((file) => isOneOf(endings, file));
  if (found.length > 1) throw new Error(`Open one ${kind} at a time, not ${listOf(found.map(pathOf))}.`);
  return found[0];
}

function refusalOf(files: readonly File[]): Error {
  const hint = pending?.files.isWaiting
    ? ` ${pending.files.model.name} still needs ${pending.files.missingPaths}.`
    : "";
  return new Error(`${listOf(files.map(pathOf))} cannot be opened: the playground takes ${WHAT_OPENS}.${hint}`);
}

/** Whether a refused model waits for one of these files. */
export const isAwaited = (files: readonly File[]): boolean => pending?.files.waitsFor(files) ?? false;

/**
 * A new model keeps the earlier environment, and a new environment the earlier model.
 * A model that lacks files is refused, and then waits for them until another model is opened.
 */
export async function sortFiles(files: readonly File[], earlier: OwnFiles = { resources: [] }): Promise<OwnFiles> {
  const model = theOne(files, "model", MODELS);
  const sky = theOne(files, "environment", SKIES);
  const environment = sky && (await keptCopy(sky));
  if (model) {
    // Even one that cannot be read ends the wait.
    pending = undefined;
    pending = { files: await ModelFiles.open(model) };
  }
  if (!pending || !(model || isAwaited(files))) {
    if (!environment) throw refusalOf(files);
    if (pending) pending.environment = undefined;
    return { ...earlier, environment };
  }

  const opening = pending;
  opening.environment = environment ?? opening.environment;
  await opening.files.add(files, model);
  await opening.files.check();
  pending = undefined;
  return {
    model: opening.files.model,
    resources: opening.files.resources,
    environment: opening.environment ?? earlier.environment,
  };
}
