import { GAUSSIAN_FIELDS, GAUSSIAN_NAMES, MAX_GAUSSIANS, type GaussianField } from "../../settings/schema.js";
import { group, wideLine } from "../controls/layout.js";
import { SettingControl, type Binding } from "../controls/settingControl.js";
import { percent, shortNumber } from "../format.js";
import { summariseGaussians } from "../gaussianSummary.js";
import { useLive, useLiveData } from "../hooks.js";
import { h, inspector } from "../host.js";
import type { View } from "../hostTypes.js";
import type { Bloom, PanelContext } from "../panelContext.js";

function bindField(bloom: Bloom, index: number, field: GaussianField): Binding {
  const spec = GAUSSIAN_FIELDS[field];
  return {
    name: `gaussians[${index}].${field}`,
    spec,
    label: `${spec.label} ${GAUSSIAN_NAMES.at(index)?.toLowerCase() ?? index + 1}`,
    // When the list shrinks, a removed entry's controls are read once more before they go.
    get: () => (bloom.gaussians[index] ?? bloom.gaussians[0])[field],
    set: (value) => void Object.assign(bloom.gaussians[index], { [field]: value }),
  };
}

/** A new Gaussian goes beyond the widest, with enough weight to be seen. */
function addGaussian(bloom: Bloom): void {
  const list = bloom.gaussians;
  const heaviest = Math.max(...list.map(({ weight }) => weight));
  const widest = Math.max(...list.map(({ sizeScale }) => sizeScale));
  bloom.set({
    gaussians: [
      ...list,
      { weight: heaviest / 5 || 1, sizeScale: Math.min(2 * widest || 1, GAUSSIAN_FIELDS.sizeScale.max) },
    ],
  });
}

function Heading({ context, index }: { context: PanelContext; index: number }): View | null {
  const { bloom } = context;
  const summary = useLiveData(context, () => summariseGaussians(bloom).at(index));
  if (!summary) return null;
  const { name, color, share, radius } = summary;
  const remove = (): void => bloom.set({ gaussians: bloom.gaussians.filter((_, at) => at !== index) });
  return wideLine(
    name,
    group(
      name,
      h(
        "div",
        { className: "mgb-heading" },
        h("strong", null, name),
        h("span", null, `${percent(share)} of the glow, radius ${shortNumber(radius, 3)} px`),
        bloom.gaussians.length > GAUSSIAN_NAMES.length &&
          h(inspector().Button, {
            label: "✕",
            ariaLabel: `Remove ${name}`,
            className: "mgb-remove",
            appearance: "subtle",
            onClick: remove,
          }),
      ),
      h("div", { className: "mgb-share" }, h("div", { style: { width: `${100 * share}%`, background: color } })),
    ),
  );
}

export function GaussianList(context: PanelContext): View {
  const { bloom } = context;
  const count = useLive(context, () => bloom.gaussians.length);
  const fields = Object.keys(GAUSSIAN_FIELDS) as GaussianField[];
  const entry = (index: number): View =>
    h(
      "div",
      { key: index },
      h(Heading, { context, index }),
      fields.map((field) => h(SettingControl, { key: field, context, binding: bindField(bloom, index, field) })),
    );
  return h(
    "div",
    null,
    Array.from({ length: count }, (_, index) => entry(index)),
    wideLine(
      "Add a Gaussian",
      h(inspector().Button, {
        label: "Add a Gaussian",
        disabled: count >= MAX_GAUSSIANS,
        onClick: () => addGaussian(bloom),
      }),
    ),
  );
}
