// Findings on settings that a volume or a camera replaces.
import { coreOf } from "../../../hosts/core/bloomControls.js";
import { quote } from "../../../settings/errors.js";
import { isShorthand } from "../../../settings/gaussians.js";
import type { BloomPatch } from "../../../settings/types.js";
import { camerasOf, type Bloom } from "../bloom.js";
import { labelOf } from "../fields.js";
import { inWords, percent } from "../format.js";
import { changeOptions, shareInForce, withoutSettings } from "../volumeEdits.js";
import type { Finding } from "./findings.js";

const isPartOf = (part: string, whole: string): boolean => whole === "gaussians" && isShorthand(part);

/** With `setting`, only for that, and then with a remedy. */
export function whatOverrides(bloom: Bloom, setting?: string): Finding[] {
  const { volumes } = coreOf(bloom);
  const covers = (name: string): boolean =>
    !setting || name === setting || isPartOf(name, setting) || isPartOf(setting, name);
  const finding = (
    who: string,
    read: () => BloomPatch,
    share: number,
    write: (patch: BloomPatch) => void,
  ): Finding[] => {
    const names = Object.keys(read()).filter(covers);
    if (share === 0 || names.length === 0) return [];
    const labels = inWords(names.map(labelOf), 5);
    const message = `${who} overrides ${labels}${share < 1 ? `, by ${percent(share)}` : ""}.`;
    // Another remedy may have changed the overrides by then.
    const remedy = { label: "Remove the override", apply: () => write(withoutSettings(read(), names)) };
    return [{ kind: "overridden", message, remedy: setting || names.length === 1 ? remedy : undefined }];
  };
  const ofVolumes = volumes.list.flatMap((volume) =>
    finding(
      `The volume ${quote(volume.name)}`,
      () => volume.settings,
      shareInForce(bloom, volume),
      (settings) => changeOptions(bloom, volume, { settings }),
    ),
  );
  const ofCameras = camerasOf(bloom).flatMap((camera) =>
    finding(
      `The camera ${quote(camera.name)}`,
      () => volumes.overrides.get(camera) ?? {},
      1,
      (patch) => volumes.setOverrides(camera, Object.keys(patch).length > 0 ? patch : null),
    ),
  );
  return [...ofVolumes, ...ofCameras];
}
