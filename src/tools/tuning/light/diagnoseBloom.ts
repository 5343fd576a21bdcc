import { coreOf } from "../../../hosts/core/bloomControls.js";
import { unknownName } from "../../../settings/errors.js";
import { optionNames } from "../../../settings/registry.js";
import type { BloomSettingsInput } from "../../../settings/types.js";
import { asPostProcess, camerasOf, checkBloom, type Bloom } from "../bloom.js";
import { findingsOf } from "./diagnosis.js";
import type { BloomFinding } from "./findings.js";
import { LightMeter } from "./lightMeter.js";
import { whyNotDrawn } from "./whereDrawn.js";

export type { BloomFinding };

const PATIENCE_MS = 5000;
const UNMEASURED = {
  kind: "unmeasured",
  message:
    "The light could not be measured. Either no frame was drawn with the bloom in five seconds, or this device cannot read one back.",
};

/**
 * Says why things do not glow, as the panels do. It waits up to five seconds for the scene to be ready, and as
 * long again for a frame to measure. If no glow can be seen, the first remedy in the list is the one that is forecast
 * to bring a glow. The forecast is an estimate from one frame of one view, and a finding has no remedy if no change
 * would help. If the bloom was off, on another camera or at an intensity of 0, a second cause may appear afterwards.
 * @param setting A setting that seems to have no effect. If a volume or a camera overrides it, a finding says so.
 * @example
 * ```ts
 * for (const { message, remedy } of await diagnoseBloom(bloom)) console.log(message, remedy?.label);
 * ```
 */
export async function diagnoseBloom(bloom: Bloom, setting?: keyof BloomSettingsInput): Promise<BloomFinding[]> {
  checkBloom("the first argument of diagnoseBloom", bloom);
  if (setting !== undefined && !optionNames().includes(setting))
    throw unknownName("setting", `${setting}`, optionNames());
  const core = coreOf(bloom);
  const isDrawn = whyNotDrawn(bloom).length === 0;
  // A frame that lacks some of its meshes would be found too dark.
  if (isDrawn && !core.scene.isReady())
    await Promise.race([core.scene.whenReadyAsync(), new Promise((wake) => setTimeout(wake, PATIENCE_MS))]);
  const meter = new LightMeter(core);
  const camera = asPostProcess(bloom) && camerasOf(bloom)[0];
  const reading = isDrawn ? await meter.read({ camera }, AbortSignal.timeout(PATIENCE_MS)) : null;
  meter.dispose();
  const findings = findingsOf(bloom, reading, setting).map(({ kind, message, remedy }) => ({
    kind,
    message,
    ...(remedy && { remedy: { label: remedy.label, apply: remedy.apply } }),
  }));
  return isDrawn && !reading ? [...findings, UNMEASURED] : findings;
}
