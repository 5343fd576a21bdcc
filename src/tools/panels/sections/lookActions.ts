import { loadFile } from "../../tuning/loadLook.js";
import { matchingPreset, menuPresets } from "../../tuning/look/presetMenu.js";
import { copyCode, copyLink, saveFile } from "../../tuning/lookActions.js";
import { EXPORT, WHOLE_LOOK } from "../../tuning/tuner.js";
import { buttonRow, group, NoticeFor } from "../controls/layout.js";
import { h } from "../element.js";
import { useLive } from "../hooks.js";
import type { Context, View } from "../kit.js";

const CUSTOM = "custom";

export function PresetMenu(context: Context): View {
  const { kit, tuner } = context;
  const preset = useLive(context, () => matchingPreset(tuner.core.settings.state) ?? CUSTOM);
  const names = [...new Set([...Object.keys(menuPresets()), preset])];
  const choose = (name: string): void =>
    tuner.attempt(WHOLE_LOOK, () => tuner.edit(`Preset ${name}`, () => tuner.replaceLook(name)));
  return group(
    "Preset",
    h(kit.MenuLine, {
      name: "Preset",
      label: "Preset",
      help: "Replaces every setting. Undo brings back what you had.",
      options: names,
      chosen: names.indexOf(preset),
      onChoose: (index: number) => void (names[index] !== preset && choose(names[index])),
    }),
  );
}

export function useUndoButtons(context: Context): View[] {
  const { kit, tuner } = context;
  const undone = useLive(context, () => tuner.history.undoLabel);
  const redone = useLive(context, () => tuner.history.redoLabel);
  return [
    h(kit.Button, {
      label: "Undo",
      title: undone ? `Undo ${undone}` : "Nothing to undo",
      disabled: !undone,
      onClick: () => tuner.undo(),
    }),
    h(kit.Button, {
      label: "Redo",
      title: redone ? `Redo ${redone}` : "Nothing to redo",
      disabled: !redone,
      onClick: () => tuner.redo(),
    }),
  ];
}

/** What acts on the look as a whole. */
export function LookActions(context: Context): View {
  const { kit, tuner } = context;
  const button = (label: string, key: string, action: Parameters<typeof tuner.attempt>[1]): View =>
    h(kit.Button, { label, onClick: () => tuner.attempt(key, action) });
  return h(
    kit.Block,
    { name: "Undo, redo, reset, copy, save and load" },
    buttonRow(
      ...useUndoButtons(context),
      button("Reset", WHOLE_LOOK, () => tuner.edit("Reset", () => (tuner.host ?? tuner.bloom).reset())),
    ),
    buttonRow(
      button("Copy code", EXPORT, () => copyCode(tuner, kit.usesGlobals)),
      tuner.hasLink && button("Copy link", EXPORT, () => copyLink(tuner)),
      button("Save", EXPORT, () => saveFile(tuner)),
      h(kit.FileButton, {
        label: "Load",
        accept: ".json,.txt,application/json",
        onPick: (file: File) => tuner.attempt(WHOLE_LOOK, (signal) => loadFile(tuner, file, signal)),
      }),
    ),
    h(NoticeFor, { ...context, about: WHOLE_LOOK }),
    h(NoticeFor, { ...context, about: EXPORT }),
  );
}
