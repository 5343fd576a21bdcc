import { quote } from "../../settings/errors.js";
import { parseBloomSettings } from "../../settings/parse.js";
import { settingSpec } from "../../settings/registry.js";
import { texturesOf } from "../../settings/state.js";
import type { BloomOptions } from "../../settings/types.js";
import { MenuLine } from "../controls/inputs.js";
import { group, wideLine } from "../controls/layout.js";
import { useNotices, type Notice } from "../controls/notice.js";
import { downloadJson, readSettingsFile } from "../files.js";
import { useLive, useLocal } from "../hooks.js";
import { CODE_PREFIX, h, inspector } from "../host.js";
import type { View } from "../hostTypes.js";
import type { PanelContext } from "../panelContext.js";
import { matchingPreset, menuPresets } from "../presetMenu.js";
import { constructorCode, settingsFile, type ExportedLook } from "../exportLook.js";

const CUSTOM = "custom";

function exportNotice(done: string, { leftOut }: ExportedLook): Notice {
  if (leftOut.length === 0) return { intent: "success", message: `${done}.` };
  const textures = leftOut.map((name) => `the ${settingSpec(name).label.toLowerCase()}`).join(" and ");
  return { intent: "warning", message: `${done}, without ${textures}: give it a lasting URL to include it.` };
}

/** What acts on the look as a whole: presets, reset, undo, copy, save and load. */
export function LookActions(context: PanelContext): View {
  const { bloom } = context;
  const { Button, UploadButton } = inspector();
  const preset = useLive(context, () => matchingPreset(bloom.settings) ?? CUSTOM);
  const [replaced, setReplaced] = useLocal<BloomOptions>();
  const [uncopiedCode, setUncopiedCode] = useLocal<string>();
  const { attempt, view: notice } = useNotices();

  const act = (action: Parameters<typeof attempt>[0]): void => {
    setUncopiedCode(undefined);
    attempt(action);
  };
  const replaceLook = (options: BloomOptions): void => {
    const { settings } = bloom;
    const before = { ...settings, ...texturesOf(bloom) };
    bloom.reset(options);
    // Trying one preset after another must not lose the look that was tuned by hand.
    if (!replaced || !matchingPreset(settings)) setReplaced(before);
  };
  const undo = (): void => {
    if (replaced) bloom.reset(replaced);
    setReplaced(undefined);
  };
  const copy = async (): Promise<Notice> => {
    const code = constructorCode(bloom.name, bloom.settings, CODE_PREFIX);
    try {
      await navigator.clipboard.writeText(code.text);
    } catch {
      setUncopiedCode(code.text);
      return { ...exportNotice("This page may not use the clipboard. The code is below", code), intent: "warning" };
    }
    return exportNotice("Copied", code);
  };
  const save = (): Notice => {
    const file = settingsFile(bloom.settings);
    downloadJson(`${bloom.name || "bloom"}.json`, file.text);
    return exportNotice("Saved", file);
  };
  const load = async (file: File): Promise<Notice> => {
    replaceLook(parseBloomSettings(await readSettingsFile(file)));
    return { intent: "success", message: `Loaded ${quote(file.name)}.` };
  };

  const menu = h(MenuLine, {
    label: "Preset",
    description: "Replaces every setting. Undo brings back your own look.",
    options: [...Object.keys(menuPresets()), CUSTOM],
    chosen: preset,
    onChoose: (name: string) => name !== preset && act(name === CUSTOM ? undo : () => replaceLook(menuPresets()[name])),
  });
  const buttons = h(
    "div",
    { className: "mgb-buttons" },
    h(Button, { label: "Reset", onClick: () => act(() => replaceLook({})) }),
    h(Button, { label: "Undo", disabled: !replaced, onClick: () => act(undo) }),
    h(Button, { label: "Copy as code", onClick: () => act(copy) }),
    h(Button, { label: "Save", onClick: () => act(save) }),
    h(UploadButton, {
      label: "Load",
      accept: ".json,.txt,application/json",
      onUpload: ([file]: FileList) => act(() => load(file)),
    }),
  );
  return h(
    "div",
    null,
    group("Preset", menu),
    wideLine("Reset, undo, copy as code, save, load", buttons),
    notice,
    uncopiedCode && h("pre", { className: "mgb-code" }, uncopiedCode),
  );
}
