import { quote } from "../../../settings/errors.js";
import { editField } from "../../tuning/fields.js";
import { emissionRemedy, stateInForce } from "../../tuning/light/diagnosis.js";
import { isMaterial, targetsOf, thingFields, type Selectable, type ThingField } from "../../tuning/thingGlow.js";
import { FieldControl } from "../controls/fieldControl.js";
import { buttonRow, caption, findingView } from "../controls/layout.js";
import { h } from "../element.js";
import { useLive, useLiveData } from "../hooks.js";
import type { Context, View } from "../kit.js";

function ThingControl({ field, ...context }: Context & { field: ThingField }): View {
  const { kit, tuner } = context;
  const [isGiven, isMixed] = useLiveData(context, () => [field.isGiven(), field.isMixed()]);
  if (!field.withoutOwn) return h(FieldControl, { ...context, field });
  const [inherits, label] = field.withoutOwn;
  return h(
    "div",
    null,
    h(FieldControl, { ...context, field }),
    h(
      kit.Block,
      { name: label },
      isMixed && caption("The meshes differ, and this is the first one's."),
      isGiven
        ? buttonRow(h(kit.Button, { label, onClick: () => editField(tuner, field, () => null) }))
        : caption(inherits),
    ),
  );
}

/** The glow of a mesh, a node or a particle system, or of all the meshes of a material. */
export function ThingGlow({ thing, ...context }: Context & { thing: Selectable }): View {
  const { kit, tuner } = context;
  const { core, bloom } = tuner;
  const count = useLive(context, () => targetsOf(core, thing).length);
  const hasNoEmission = useLive(context, () => stateInForce(bloom).emissiveStrength === 0);
  if (count === 0) return h(kit.Block, { name: "Glow" }, caption("No mesh has this material."));
  const meshes = count === 1 ? "the one mesh that has" : `the ${count} meshes that have`;
  const finding = {
    kind: "noEmission",
    message: "Emissive strength is 0, so no emission glows.",
    remedy: emissionRemedy(bloom, targetsOf(core, thing)),
  };
  return h(
    "div",
    null,
    isMaterial(thing) && h(kit.Block, { name: "Meshes" }, caption(`For ${meshes} ${quote(thing.name)} now.`)),
    thingFields(core, thing.name, targetsOf(core, thing)).map((field) =>
      h(ThingControl, { key: field.label, ...context, field }),
    ),
    hasNoEmission && h(kit.Block, { name: "Emissive strength" }, findingView(context, finding)),
  );
}
