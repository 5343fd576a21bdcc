// Highlights that flicker, and what steadies them.
import { coreOf } from "../../../hosts/core/bloomControls.js";
import { importOf } from "../../../settings/errors.js";
import { specOf } from "../../../settings/registry.js";
import type { BloomState } from "../../../settings/types.js";
import type { Bloom } from "../bloom.js";
import { namesOf, percent } from "../format.js";
import type { Finding } from "./findings.js";
import { isSteadied, polishedMaterials } from "./polished.js";
import type { Sparkle } from "./readings.js";
import { setting } from "./remedies.js";

/** With less of the glow in specks, or with less light in them, nobody would see the flicker. */
const LEAST_SHARE = 0.2;
const LEAST_LIGHT = 1e-4;
const STEADYING_SECONDS = 0.05;

function ofPersistence(bloom: Bloom, { share }: Sparkle): Finding {
  const message = `Highlights sparkle: ${percent(share)} of the glow comes from single pixels, so the glow flickers as the view moves.`;
  return specOf("persistence")
    ? {
        kind: "sparkle",
        message,
        remedy: setting(bloom, "persistence", STEADYING_SECONDS, "Steady the glow with persistence"),
      }
    : {
        kind: "sparkle",
        message: `${message} A persistence of ${STEADYING_SECONDS} steadies the glow, and needs ${importOf("persistence")}.`,
      };
}

function ofAntiAliasing(bloom: Bloom): Finding[] {
  const materials = polishedMaterials(coreOf(bloom).scene).filter((each) => each.enableSpecularAntiAliasing === false);
  if (materials.length === 0) return [];
  const turn = (isOn: boolean) => (): void => materials.forEach((each) => (each.enableSpecularAntiAliasing = isOn));
  const message = `Babylon's specular anti-aliasing would widen the sparkling highlights. It is off for ${namesOf(materials)}.`;
  const remedy = { label: "Turn on specular anti-aliasing", apply: turn(true), undo: turn(false) };
  return [{ kind: "specularAliasing", message, remedy }];
}

export function sparkles(bloom: Bloom, state: BloomState, sparkle: Sparkle | undefined): Finding[] {
  const isSeen = sparkle && sparkle.share >= LEAST_SHARE && sparkle.light * state.intensity >= LEAST_LIGHT;
  return isSeen && !isSteadied(state) ? [ofPersistence(bloom, sparkle), ...ofAntiAliasing(bloom)] : [];
}
