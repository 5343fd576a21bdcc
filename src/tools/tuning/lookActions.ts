// What the buttons for the look as a whole do.
import { runCommand } from "../../features/console/commands.js";
import { quote } from "../../settings/errors.js";
import { readSettingsFile } from "../../io/settingsFile.js";
import { applyPatch, cloneState, snapshot } from "../../settings/state.js";
import type { BloomOptions, BloomPatch, TextureSettingName } from "../../settings/types.js";
import { validateOptions } from "../../settings/validate.js";
import { asPostProcess } from "./bloom.js";
import { downloadJson } from "./files.js";
import { inWords, messageOf } from "./format.js";
import { changesBetween, stateOf } from "./look/changes.js";
import { lookAsCode, type ExportedLook } from "./look/exportLook.js";
import { lookAsFile } from "./look/lookFile.js";
import { faultOfPicture, needsTrying } from "./pictures.js";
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
  return copy(host ? "Copied the link" : "Copied a link to the playground that npm start serves", link);
}

export function saveFile({ bloom, look }: Tuner): Notice {
  const file = lookAsFile(look);
  downloadJson(`${bloom.name || "bloom"}.json`, file.text);
  return exported("Saved", file);
}

/** Puts the bloom's own picture in place of each that fails, and returns why they failed. */
async function keepOldPictures(tuner: Tuner, patch: BloomPatch, signal: AbortSignal): Promise<string[]> {
  const faults = await Promise.all(
    Object.entries(patch).map(async ([key, value]) => {
      const name = key as TextureSettingName;
      const fault = needsTrying(name, value) && (await faultOfPicture(name, value, tuner.scene, signal));
      if (fault) patch[name] = tuner.core.settings.state[name];
      return fault || [];
    }),
  );
  signal.throwIfAborted();
  return faults.flat();
}

export async function loadFile(tuner: Tuner, file: File, signal: AbortSignal): Promise<Notice> {
  const patch = (await readSettingsFile(file).catch((cause: unknown) => {
    throw new Error(`${quote(file.name)} was not loaded: ${messageOf(cause)}`, { cause });
  })) as BloomPatch;
  const faults = await keepOldPictures(tuner, patch, signal);
  tuner.edit(`Load ${file.name}`, () => tuner.replaceLook("default", changesBetween(stateOf(), stateOf(patch))));
  return {
    intent: faults.length > 0 ? "warning" : "success",
    message: [`Loaded ${quote(file.name)}.`, ...faults].join(" "),
  };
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
  const [fault] = await keepOldPictures(tuner, patch, new AbortController().signal);
  if (fault) throw new Error(fault);
  tuner.attempt(line, () => tuner.edit(line.slice(0, 40), () => tuner.bloom.set(patch)));
  return answer;
}
