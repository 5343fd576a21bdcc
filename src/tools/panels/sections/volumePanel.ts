import type { Volume } from "../../../features/volumes/volumes.js";
import { quote } from "../../../settings/errors.js";
import { cloneState } from "../../../settings/state.js";
import { labelOf, settingOf } from "../../tuning/fields.js";
import { percent } from "../../tuning/format.js";
import { removeVolume } from "../../tuning/look/places.js";
import { boundsOf, isOwnBox, tidy } from "../../tuning/look/volumeBox.js";
import * as edits from "../../tuning/volumeEdits.js";
import { showVolumeGizmo } from "../../tuning/volumeGizmo.js";
import { fieldControls } from "../controls/fieldControl.js";
import { buttonRow, caption, group, heading, NoticeFor } from "../controls/layout.js";
import { settingControl } from "../controls/listControl.js";
import { h } from "../element.js";
import { useLive, useLiveData, useMounted } from "../hooks.js";
import type { Context, View } from "../kit.js";
import { whileInSight } from "../whileInSight.js";

type VolumeProps = Context & { readonly volume: Volume };

const VOLUMES = "volumes";

/** React needs a key, and a name can be edited. */
const keys = new WeakMap<Volume, number>();
let nextKey = 0;
const keyOf = (volume: Volume): number => keys.get(volume) ?? (keys.set(volume, nextKey), nextKey++);

function act({ tuner }: Context, step: string, change: () => void): () => void {
  return () => tuner.attempt(VOLUMES, () => tuner.edit(step, change));
}

function BoxEditor({ volume, ...context }: VolumeProps): View {
  const { kit, tuner } = context;
  const { bloom } = tuner;
  const ref = useMounted(kit, (element, signal) =>
    whileInSight(element.closest(".mgb-volumes")!, signal, (inSight) =>
      inSight.addEventListener("abort", showVolumeGizmo(tuner, volume)),
    ),
  );
  const ofApp = useLive(context, () => (volume.mesh && !isOwnBox(volume.mesh) ? volume.mesh.name : undefined));
  const moveToCamera = act(context, "Move a volume", () =>
    edits.changeBox(bloom, volume, tidy({ ...boundsOf(volume.mesh!), position: edits.viewOf(bloom).eye })),
  );
  const note = ofApp !== undefined && `It follows the mesh ${quote(ofApp)}. A change here gives it a box of its own. `;
  return h(
    "div",
    { ref },
    fieldControls(context, edits.boxFields(bloom, volume)),
    h(
      kit.Block,
      { name: "Volume: box" },
      caption(
        `${note || ""}In the picture, drag its corners and faces to size it, its edges to turn it, and the arrows to move it.`,
      ),
      buttonRow(h(kit.Button, { label: "Centre it on the camera", onClick: moveToCamera })),
    ),
  );
}

function Overrides({ volume, ...context }: VolumeProps): View {
  const { kit, tuner } = context;
  const names = useLiveData(context, () => edits.overriddenBy(volume));
  const holder = edits.volumeSettings(tuner.bloom, volume);
  const override = (name: string): View => {
    const without = (): void => edits.removeOverride(tuner.bloom, volume, name);
    const title = `Its ${labelOf(name).toLowerCase()}`;
    return h(
      "div",
      { key: name },
      h(kit.Block, { name: title }, heading(kit, title, act(context, `Remove ${title}`, without))),
      settingControl(context, holder, name),
    );
  };
  const more = edits.notOverridden(volume);
  const add = (name: string): void =>
    act(context, `Override ${labelOf(name)}`, () =>
      holder.set({ [name]: settingOf(cloneState(tuner.core.settings.state), name) }),
    )();
  return h(
    "div",
    null,
    names.map(override),
    group(
      "Override",
      h(kit.MenuLine, {
        name: "Override",
        label: "Override",
        help: "Gives the volume its own value of a setting.",
        options: ["Choose a setting", ...more.map(labelOf)],
        chosen: 0,
        onChoose: (index: number) => void (index > 0 && add(more[index - 1])),
      }),
    ),
  );
}

function VolumeEditor({ volume, ...context }: VolumeProps): View {
  const { kit, tuner } = context;
  const { bloom } = tuner;
  const hasBox = useLive(context, () => volume.mesh !== null);
  const share = useLive(context, () => percent(edits.shareInForce(bloom, volume)));
  const onSwitch = (isOn: boolean): void =>
    act(context, "Volume: Everywhere", () =>
      edits.changeBox(bloom, volume, isOn ? undefined : edits.viewOf(bloom).box),
    )();
  const everywhere = { name: "Volume: Everywhere", label: "Everywhere", help: "With no box, it covers the world." };
  return h(
    "div",
    null,
    h(kit.Block, { name: "Volume: in force" }, caption(`Where the camera is, ${share} of it is in force.`)),
    fieldControls(context, edits.optionFields(bloom, volume)),
    group(everywhere.name, h(kit.SwitchLine, { ...everywhere, isOn: !hasBox, onSwitch })),
    hasBox && h(BoxEditor, { ...context, volume }),
    h(Overrides, { ...context, volume }),
  );
}

export function VolumePanel(context: Context): View {
  const { kit, tuner } = context;
  const { core, bloom } = tuner;
  const listed = useLiveData(context, () => core.volumes.list.map((volume) => [keyOf(volume), volume.name] as const));
  const inForce = useLive(context, () =>
    core.volumes.list
      .flatMap((volume) => (edits.shareInForce(bloom, volume) > 0 ? volume.name : []))
      .reverse()
      .join(", over "),
  );
  const selected = useLive(context, () => tuner.selectedVolume);
  const label = "Volume in force";
  return h(
    "div",
    { className: "mgb-volumes" },
    group(
      label,
      h(
        kit.Line,
        { name: label, label, help: "Those around the camera, the winner first." },
        h("span", null, inForce || "none"),
      ),
    ),
    listed.length > 0 &&
      group(
        "Selected volume",
        h(kit.MenuLine, {
          name: "Selected volume",
          label: "Selected volume",
          options: ["none", ...listed.map(([, name]) => name)],
          chosen: core.volumes.list.indexOf(selected!) + 1,
          onChoose: (index: number) => void (tuner.selectedVolume = core.volumes.list[index - 1]),
        }),
      ),
    h(
      kit.Block,
      { name: "Add and remove volumes" },
      buttonRow(
        h(kit.Button, { label: "Add a volume", onClick: () => tuner.attempt(VOLUMES, () => edits.addVolume(tuner)) }),
        h(kit.Button, {
          label: "Remove the volume",
          onClick: act(context, "Remove a volume", () => {
            if (!selected) throw new Error("No volume is selected.");
            removeVolume(core, selected);
          }),
        }),
      ),
      h(NoticeFor, { ...context, about: VOLUMES }),
    ),
    selected && h(VolumeEditor, { key: keyOf(selected), ...context, volume: selected }),
  );
}
