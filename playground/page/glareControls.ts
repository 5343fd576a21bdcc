import { fitGaussians, humanEyeGlare } from "babylonjs-multi-gaussian-bloom";
import type { Exhibit } from "../stage/exhibit.js";
import { byId } from "./dom.js";
import { attempt } from "./notices.js";
import { readBox, readNumber } from "./numberText.js";

/** Radii in pixels of a view 1280 wide. Within the core the profile levels off, as a real lens's does. */
const [CORE_RADIUS, MAX_RADIUS] = [4, 400];

/** Steeper than this, a glow is gone within the core. */
const STEEPEST = 20;

const textOf = (id: string): string => byId<HTMLInputElement>(id).value;
/** `humanEyeGlare` checks it. */
const valueOf = (id: string): number => readBox(id, textOf(id)) as number;

/** The two forms that fit the Gaussians to a profile. */
export function connectGlareControls(exhibit: () => Exhibit): void {
  function onSubmit(form: string, apply: (exhibit: Exhibit) => void): void {
    byId(form).onsubmit = (event): void => {
      event.preventDefault();
      attempt(() => apply(exhibit()));
    };
  }
  onSubmit("eye-form", ({ bloom, horizontalFov }) =>
    bloom.set(humanEyeGlare({ horizontalFov, age: valueOf("age"), pigment: valueOf("pigment") })),
  );
  onSubmit("power-form", ({ bloom }) => {
    const exponent = readNumber("exponent", textOf("exponent"), 0, STEEPEST);
    const profile = (radius: number): number => Math.hypot(radius, CORE_RADIUS) ** -exponent;
    bloom.set(fitGaussians(profile, { count: 6, maxRadius: MAX_RADIUS }));
  });
}
