// What the buttons for the look as a whole do.
import { runCommand } from "../../features/console/commands.js";
import { applyPatch, cloneState, snapshot } from "../../settings/state.js";
import type { BloomOptions, BloomPatch } from "../../settings/types.js";
import { validateOptions } from "../../settings/validate.js";
import { asPostProcess } from "./bloom.js";
import { downloadJson } from "./files.js";
import { inWords } from "./format.js";
import { keepOldPictures } from "./loadLook.js";
import { lookAsCode, type ExportedLook } from "./look/exportLook.js";
import { lookAsFile } from "./look/lookFile.js";
import type { Notice, Tuner } from "./tuner.js";

function exported(done: string, { leftOut }: ExportedLook): Notice {
  return leftOut.length === 0
    ? { intent: "success", message: `${done}.` }
    : { intent: "warning", message: `${done}, without ${inWords(leftOut)}.` };
}

async function copy(done: string, look: ExportedLook): Promise<Notice> {
  try {
    await navigator.clipboard.writeText(look.text);
    return exported(done, look);
  } catch {
    const { message } = exported("This page may not use the clipboard. Copy the text below", look);
    return { intent: "warning", message, text: look.text };
  }
}

export function copyCode({ bloom, look }: Tuner, usesGlobals: boolean): Promise<Notice> {
  return copy("Copied the code", lookAsCode(look, { name: bloom.name, isTask: !asPostProcess(bloom), usesGlobals }));
}

export function copyLink({ link, host }: Tuner): Promise<Notice> {
  return copy(host ? "Copied the link" : "Copied a link to the playground", link);
}

export function saveFile({ bloom, look }: Tuner): Notice {
  const file = lookAsFile(look);
  downloadJson(`${bloom.name || "bloom"}.json`, file.text);
  return exported("Saved", file);
}

/** As `bloom.command`, but as a step of the history, and with a picture tried first. */
export async function command(tuner: Tuner, line: string): Promise<string> {
  const state = cloneState(tuner.core.settings.state);
  let patch: BloomPatch = {};
  const answer = runCommand(
    {
      get settings() {
        return snapshot(state);
      },
      set: (options: BloomOptions) => applyPatch(state, (patch = validateOptions(options))),
    },
    line,
  );
  const [fault] = await keepOldPictures(tuner, patch, tuner.core.settings.state, new AbortController().signal);
  if (fault) throw new Error(fault);
  tuner.attempt(line, () => tuner.edit(line.slice(0, 40), () => tuner.bloom.set(patch)));
  return answer;
}
