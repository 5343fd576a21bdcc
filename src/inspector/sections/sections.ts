import { settingNames, settingSpec } from "../../settings/registry.js";
import type { SettingGroup } from "../../settings/specs.js";
import type { SettingName } from "../../settings/types.js";
import { bindSetting } from "../controls/binding.js";
import { ListControl } from "../controls/listControl.js";
import { SettingControl } from "../controls/settingControl.js";
import { h } from "../host.js";
import type { Component, View } from "../hostTypes.js";
import type { PanelContext } from "../panelContext.js";
import { ProfilePlot, ThresholdPlot } from "../plots/livePlots.js";
import { STYLES } from "../styles.js";
import { GaussianList } from "./gaussianList.js";
import { LookActions } from "./lookActions.js";
import { PassTable } from "./passTable.js";
import { VolumeLine } from "./volumeLine.js";

type SectionTitle = SettingGroup | "Look" | "Passes";

/** The sections in order, each with what it shows above the settings of that group. */
const HEADS: Record<SectionTitle, Component<PanelContext>[]> = {
  Look: [LookActions, VolumeLine],
  Glow: [],
  Gaussians: [ProfilePlot],
  Threshold: [ThresholdPlot],
  Lens: [],
  Ghosts: [],
  Glare: [],
  Output: [],
  Performance: [],
  Passes: [PassTable],
};

/** But for those of effects that have not been imported. */
export function sectionTitles(): SectionTitle[] {
  const hasSettings = (title: SectionTitle): boolean =>
    settingNames().some((name) => settingSpec(name).group === title);
  return (Object.keys(HEADS) as SectionTitle[]).filter((title) => HEADS[title].length > 0 || hasSettings(title));
}

function controlFor(name: SettingName, context: PanelContext): View {
  const spec = settingSpec(name);
  if (name === "gaussians") return h(GaussianList, { key: name, ...context });
  if (spec.type === "list") return h(ListControl, { key: name, context, name, spec });
  return h(SettingControl, { key: name, context, binding: bindSetting(context.bloom, name, spec) });
}

export function drawSection(title: SectionTitle, context: PanelContext): View {
  const names = settingNames().filter((name) => settingSpec(name).group === title);
  return h(
    "div",
    // The key keeps one bloom's messages and undo from passing to the next that is selected.
    { key: context.bloom.uniqueId ?? context.bloom.name, className: "mgb-section" },
    title === "Look" && h("style", null, STYLES),
    HEADS[title].map((head, index) => h(head, { key: index, ...context })),
    names.map((name) => controlFor(name, context)),
  );
}
