/**
 * Glare from a picture or an aperture. Importing this entry point gives every bloom the settings that start with
 * `glare` or `aperture`.
 * @packageDocumentation
 */
// The typings drop an ordinary import, and would then lack the settings.
export type {} from "./settings.js";
import type { EffectHost } from "../bloomEffect.js";
import { registerEffect } from "../registry.js";
import { LARGEST_KERNEL_SIDE } from "./kernelImage.js";
import { hasGlare, KernelStore } from "./kernelStore.js";
import { tryPicture } from "./loadKernel.js";
import { GlarePresets } from "./presets.js";
import { GLARE_SETTINGS } from "./settings.js";

const NO_FLOATS =
  "this device cannot draw to 32-bit floats, which the glare's transform needs, so it gets the Gaussians alone.";

const stores = new WeakMap<EffectHost, KernelStore>();

registerEffect({
  name: "convolution",
  order: 40,
  settings: GLARE_SETTINGS,
  presets: GlarePresets,
  isOn: hasGlare,
  tryPicture,
  largestPictureSide: LARGEST_KERNEL_SIDE,
  load(state, host) {
    if (!host.device.packed) {
      // A `NullEngine` has no canvas, and nobody to tell.
      if (host.scene.getEngine().getRenderingCanvas()) host.warnOnce(NO_FLOATS);
      return null;
    }
    if (!stores.has(host)) stores.set(host, new KernelStore(host));
    return stores.get(host)!.effectFor(state);
  },
});

export { GlarePresets };
export type { GlarePresetName } from "./presets.js";
export type { PointInput } from "../../settings/types.js";
