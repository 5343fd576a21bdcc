// The formula of docs/model.md on the CPU. It shares no code with src, so that a fault there cannot hide here.
import type { BloomSettings } from "../../dist/settings/types.js";
import { gaussianBlur } from "./gaussianBlur.js";
import { modelGhosts, modelHalo } from "./ghosts.js";
import { modelGlare } from "./glare.js";
import { Picture } from "./picture.js";
import { modelRays, pixelsPerUnit } from "./rays.js";

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);
const luminance = (data: Float32Array, i: number) => 0.2126 * data[i] + 0.7152 * data[i + 1] + 0.0722 * data[i + 2];

function passed(
  brightness: number,
  { threshold, knee, thresholdMode }: Pick<BloomSettings, "threshold" | "knee" | "thresholdMode">,
): number {
  if (thresholdMode === "cutoff") return brightness > threshold ? brightness : 0;
  if (thresholdMode === "ramp")
    return (brightness * clamp(brightness - threshold, 0, 1)) / (threshold >= 1 ? 1 : 1 - threshold);
  const k = threshold * knee;
  return Math.max(k ? clamp(brightness - threshold + k, 0, 2 * k) ** 2 / (4 * k) : 0, brightness - threshold);
}

export function cleaned({ width, height, data }: Picture): Picture {
  const clean = new Picture(width, height);
  for (let i = 0; i < data.length; i++) clean.data[i] = data[i] > 0 ? Math.min(data[i], 65504) : 0;
  return clean;
}

export function brightPass(picture: Picture, settings: BloomSettings, exposure = 1): Picture {
  const bright = cleaned(picture);
  const { data } = bright;
  for (let i = 0; i < data.length; i += 3) {
    const brightness =
      settings.defaultMeshStrength *
      exposure *
      (settings.brightnessMetric === "maxChannel" ? Math.max(data[i], data[i + 1], data[i + 2]) : luminance(data, i));
    const share =
      (settings.defaultMeshStrength * Math.min(passed(brightness, settings), settings.maxBrightness)) /
      Math.max(brightness, 1e-8);
    for (let channel = 0; channel < 3; channel++) data[i + channel] *= share;
  }
  return bright;
}

function emitted(emission: Picture, { emissiveStrength, maxBrightness }: BloomSettings, exposure: number): Picture {
  return new Picture(emission.width, emission.height).paint((x, y) => {
    const color = emission.at(x, y);
    const factor = Math.min(emissiveStrength, maxBrightness / (exposure * Math.max(...color, 1e-20)));
    return color.map((channel) => channel * factor) as typeof color;
  });
}

function shareNearEdges({ width, height }: Picture, pixel: number, edgeFade: number): number {
  if (!edgeFade) return 1;
  const along = (at: number, side: number) => {
    const t = Math.min(Math.min(at, side - 1 - at) / (edgeFade * Math.min(width, height)), 1);
    return t * t * (3 - 2 * t);
  };
  return (along(pixel % width, width) * along(Math.floor(pixel / width), height)) ** 2.2;
}

/** What the bloom adds to a picture, before tone mapping. It knows nothing of dirt. `kernel` is the glare's image. */
export function modelGlow(
  picture: Picture,
  settings: BloomSettings,
  exposure = 1,
  emission?: Picture,
  kernel?: Picture,
): Picture {
  const passing = brightPass(picture, settings, exposure);
  const bright = emission ? passing.plus(emitted(emission, settings, exposure)) : passing;
  let glow = new Picture(picture.width, picture.height);
  const weights = settings.gaussians.reduce((sum, { weight }) => sum + weight, 0);
  for (const { weight, sizeScale, tint } of settings.gaussians.filter(({ weight }) => weight > 0)) {
    const sigma = (settings.kernelSize * sizeScale * pixelsPerUnit(picture, settings)) / 3;
    const { data } = gaussianBlur(bright, sigma * Math.sqrt(settings.stretch), sigma / Math.sqrt(settings.stretch), {
      isBlack: settings.border === "black",
    });
    for (let i = 0; i < data.length; i++) glow.data[i] += (weight / weights) * tint[i % 3] * data[i];
  }
  const { intensity, tint, screenBlendThreshold, composite } = settings;
  const effects: [number, () => Picture][] = [
    [settings.starburstIntensity, () => modelRays(bright, settings)],
    [settings.ghostIntensity, () => modelGhosts(bright, settings)],
    [settings.haloIntensity, () => modelHalo(bright, settings)],
    [kernel && settings.glareIntensity, () => modelGlare(bright, kernel, settings)],
  ];
  let light = Math.sign(weights);
  for (const [amount, model] of effects.filter(([amount]) => amount > 0)) {
    glow = glow.plus(model(), amount);
    light += amount;
  }
  if (composite === "conserve" && light > 0) glow = glow.plus(glow, 1 / light - 1);
  const scene = cleaned(picture).data;
  for (let i = 0; i < scene.length; i += 3) {
    const fade = screenBlendThreshold
      ? Math.min(1, screenBlendThreshold * 2 ** (-3 * exposure * luminance(scene, i)))
      : 1;
    const nearEdges = shareNearEdges(picture, i / 3, settings.edgeFade);
    for (let at = i; at < i + 3; at++)
      glow.data[at] =
        nearEdges *
        (composite === "conserve"
          ? Math.min(intensity, 1) * (glow.data[at] - bright.data[at])
          : intensity * tint[at - i] * fade * glow.data[at]);
  }
  return glow;
}
