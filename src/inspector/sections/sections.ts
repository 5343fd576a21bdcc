import { SETTINGS, SETTING_NAMES, type SettingGroup, type SettingName } from "../../settings/schema.js";
import { SettingControl, type Binding } from "../controls/settingControl.js";
import { h } from "../host.js";
import type { Component, View } from "../hostTypes.js";
import type { Bloom, PanelContext } from "../panelContext.js";
import { ProfilePlot, ThresholdPlot } from "../plots/livePlots.js";
import { STYLES } from "../styles.js";
import { GaussianList } from "./gaussianList.js";
import { LookActions } from "./lookActions.js";
import { PassTable } from "./passTable.js";
import { VolumeLine } from "./volumeLine.js";

type SectionTitle = SettingGroup | "Look" | "Passes";

/** The sections in order, each with what it shows above the schema's settings of that group. */
const HEADS: Record<SectionTitle, Component<PanelContext>[]> = {
  Look: [LookActions, VolumeLine],
  Glow: [],
  Gaussians: [ProfilePlot, GaussianList],
  Threshold: [ThresholdPlot],
  Lens: [],
  Output: [],
  Performance: [],
  Passes: [PassTable],
};

export const SECTION_TITLES = Object.keys(HEADS) as SectionTitle[];

function bindSetting(bloom: Bloom, name: SettingName): Binding {
  return {
    name,
    label: SETTINGS[name].label,
    spec: SETTINGS[name],
    get: () => bloom[name],
    set: (value) => bloom.set({ [name]: value }),
  };
}

export function drawSection(title: SectionTitle, context: PanelContext): View {
  return h(
    "div",
    // The key keeps one bloom's messages and undo from passing to the next that is selected.
    { key: context.bloom.uniqueId ?? context.bloom.name, className: "mgb-section" },
    title === SECTION_TITLES[0] && h("style", null, STYLES),
    HEADS[title].map((head, index) => h(head, { key: index, ...context })),
    SETTING_NAMES.filter((name) => SETTINGS[name].group === title).map((name) =>
      h(SettingControl, { key: name, context, binding: bindSetting(context.bloom, name) }),
    ),
  );
}
