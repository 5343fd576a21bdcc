import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Baker } from "../kit/baking.js";
import { noise, seededRandom } from "../kit/noise.js";
import { sheet, vec, type Shape } from "../kit/shapes.js";
import { DOOR, SPRING } from "./plan.js";

/** A place, from metres along a course of stones and across the courses. It faces along ∂along × ∂across. */
export type Surface = (along: number, across: number) => Vector3;
/** The nits that a white, matte surface shows. */
export type Light = (point: Vector3, normal: Vector3) => Color3;

export interface Stone {
  readonly albedo: Color3;
  readonly length: number;
  readonly height: number;
  /** Its face is cut into this many cells each way, so that a shadow can cross it. */
  readonly cells: number;
}

type Span = readonly [from: number, to: number];

const JOINT = 0.012;
/** Stones overlap, or cracks would open where one course meets the next. */
const OVERLAP = 0.004;
/** How far a face stands out from its joints. */
const RELIEF = 0.005;
const ARCH_WIDTH = 0.45;

const within = ([from, to]: Span, inset: number, share: number): number =>
  from + inset + (to - from - 2 * inset) * share;

/** Lays one kind of stone under one light. */
export class Mason {
  readonly #random = seededRandom(3);

  constructor(
    readonly baker: Baker,
    readonly stone: Stone,
    readonly light: Light,
  ) {}

  /** `spansAt` gives the parts of the course that starts at a height. */
  cover(surface: Surface, height: number, spansAt: (across: number) => readonly Span[]): void {
    const courses = Math.round(height / this.stone.height);
    for (let course = 0; course < courses; course++) {
      const across = [(course * height) / courses, ((course + 1) * height) / courses] as const;
      for (const [from, to] of spansAt(across[0])) {
        for (let start = from; start < to;) {
          const next = start + this.stone.length * this.#random(0.6, 1.4);
          const end = next > to - 0.3 * this.stone.length ? to : next;
          this.#lay(surface, [start, end], across);
          start = end;
        }
      }
    }
  }

  /** Two walls and the half round between them, seen from within. */
  vault(radius: number, depth: Span): void {
    const length = 2 * SPRING + Math.PI * radius;
    this.cover(
      (z, around) => onArch(radius, around, z),
      length,
      () => [depth],
    );
  }

  /** A wall at `z` with the door in it. `facing` is 1 for the terrace and −1 for the room. */
  doorWall(z: number, facing: number, halfWidth: number, height: number): void {
    const { radius } = DOOR;
    this.cover(
      (x, y) => vec(facing * x, y, z),
      height,
      (y) => {
        const gap = Math.sqrt(Math.max(0, radius ** 2 - Math.max(0, y - SPRING) ** 2));
        return [
          [-halfWidth, -gap],
          [gap, halfWidth],
        ];
      },
    );
    // The arch hides the steps that the courses leave.
    const [length, count] = [2 * SPRING + Math.PI * radius, 21];
    const arch: Surface = (out, around) =>
      onArch(radius, around, z + facing * 0.035, out).multiplyInPlace(vec(facing, 1, 1));
    for (let index = 0; index < count; index++)
      this.#lay(arch, [-0.02, ARCH_WIDTH], [(index * length) / count, ((index + 1) * length) / count]);
  }

  #lay(surface: Surface, along: Span, across: Span): void {
    const { cells, albedo } = this.stone;
    const [u, v] = [(along[0] + along[1]) / 2, (across[0] + across[1]) / 2];
    const middle = surface(u, v);
    const out = surface(u + 0.01, v)
      .subtract(middle)
      .cross(surface(u, v + 0.01).subtract(middle))
      .normalize();
    const layer = (inset: number, rise: number): Shape =>
      sheet(cells, cells, (s, t) => surface(within(along, inset, s), within(across, inset, t)).add(out.scale(rise)));
    const tone = this.#random(0.75, 1.15);
    // The joints are a layer of their own: multisampling would overshoot a steep change of colour, and leave specks.
    this.baker.add(layer(-OVERLAP, 0), (point) => this.light(point, out).multiply(albedo).scale(0.4));
    this.baker.add(layer(JOINT, RELIEF), (point) => {
      const rounded = out.add(point.subtract(middle).scale(0.15 / this.stone.length)).normalize();
      const stain = 1 + 0.5 * noise(point.x * 1.3, point.y * 1.3, point.z * 1.3);
      return this.light(point, rounded)
        .multiply(albedo)
        .scale(tone * stain);
    });
  }
}

/** `around` runs from the foot of the jamb at +x, over the top, to the other's foot. `out` widens the arch. */
function onArch(radius: number, around: number, z: number, out = 0): Vector3 {
  const angle = Math.min(Math.max((around - SPRING) / radius, 0), Math.PI);
  const straight = Math.min(around, SPRING, 2 * SPRING + Math.PI * radius - around);
  return vec((radius + out) * Math.cos(angle), straight + (radius + out) * Math.sin(angle), z);
}
