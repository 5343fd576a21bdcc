import { fitGaussians, humanEyeGlare } from "babylonjs-multi-gaussian-bloom";
import type { Exhibit } from "../stage/exhibit.js";
import { byId } from "./dom.js";
import { attempt } from "./notices.js";

/** Radii in pixels of a view 1280 wide. Within the core the profile levels off, as a real lens's does. */
const [CORE_RADIUS, MAX_RADIUS] = [4, 400];

const valueOf = (id: string): number => byId<HTMLInputElement>(id).valueAsNumber;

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
  onSubmit("power-form", ({ bloom }) =>
    bloom.set(
      fitGaussians((radius) => Math.hypot(radius, CORE_RADIUS) ** -valueOf("exponent"), {
        count: 6,
        maxRadius: MAX_RADIUS,
      }),
    ),
  );
}
