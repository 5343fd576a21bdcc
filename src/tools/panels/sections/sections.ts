import { effectGroups, settingNames, settingSpec } from "../../../settings/registry.js";
import type { SettingName } from "../../../settings/types.js";
import { ownSettings } from "../../tuning/fields.js";
import { settingControl } from "../controls/listControl.js";
import { h } from "../element.js";
import type { Component, Context, View } from "../kit.js";
import { ProfilePlot, ThresholdPlot } from "../plots/livePlots.js";
import { FitForms } from "./fitForms.js";
import { LightPanel } from "./lightPanel.js";
import { CostLine, PassTable } from "./passTable.js";
import { VolumePanel } from "./volumePanel.js";

export interface Section {
  readonly title: string;
  /** It is part of the first view. */
  readonly isOpen?: boolean;
  readonly above?: Component<Context>;
  readonly below?: Component<Context>;
}

const BEFORE_EFFECTS: readonly Section[] = [
  { title: "Glow", isOpen: true, below: CostLine },
  { title: "Light", isOpen: true, above: LightPanel },
  { title: "Threshold", above: ThresholdPlot },
  { title: "Exposure" },
  { title: "Gaussians", above: ProfilePlot },
  { title: "Eye and fitted glare", above: FitForms },
  { title: "Lens" },
];

const AFTER_EFFECTS: readonly Section[] = [
  { title: "Volumes", above: VolumePanel },
  { title: "Output" },
  { title: "Performance", below: PassTable },
];

/** A setting is in the section of its group, but for these. The first view holds what most people need. */
const MOVED: Partial<Record<SettingName, string>> = { threshold: "Glow", sizeReference: "Output" };

const settingsOf = ({ title }: Section): SettingName[] =>
  settingNames().filter((name) => (MOVED[name] ?? settingSpec(name).group) === title);

/** The bloom's own, and one for each group of settings that an imported effect has declared. */
export function sections(): Section[] {
  return [...BEFORE_EFFECTS, ...effectGroups().map((title) => ({ title })), ...AFTER_EFFECTS];
}

export function sectionContent(section: Section, context: Context): View {
  const { above, below } = section;
  const holder = ownSettings(context.tuner);
  return h(
    "div",
    null,
    above && h(above, context),
    settingsOf(section).map((name) => settingControl(context, holder, name)),
    below && h(below, context),
  );
}
