// The openings that `apertureTexture` takes by a word. Each is the same every time.
import { seeded } from "../../../math/random.js";
import { addDust, arc, mark, shapedOpening, type Opening, type Point } from "./opening.js";

const disc = (): Opening => shapedOpening((x, y) => 1 - Math.hypot(x, y));

/** A pupil. Specks in the eye give a corona of needles, the lens's fibres a ring, and lashes long coloured streaks. */
function eye(): Opening {
  const opening = disc();
  const random = seeded(104729);
  addDust(opening, random, 700, 0.011, 0.7);
  const fibres = 130;
  for (let fibre = 0; fibre < fibres; fibre++) {
    const angle = (2 * Math.PI * (fibre + 0.3 * random())) / fibres;
    const [x, y] = [Math.cos(angle), Math.sin(angle)];
    mark(opening, arc([x, y], angle + Math.PI, 0.2 + 0.1 * random(), 0), () => 0.007, 0.45);
  }
  for (let lash = 0; lash < 22; lash++) {
    const x = (2 * (lash + random())) / 22 - 1;
    const line = arc([x, 1], -Math.PI / 2 + 0.25 * x + 0.2 * (random() - 0.5), 0.9 + 0.6 * random(), 0.12 * x);
    mark(opening, line, (along) => 0.012 * (1.1 - along));
  }
  return opening;
}

/** A round opening behind a sheet that has been wiped again and again in two directions, and has a few gouges. */
function visor(): Opening {
  const opening = disc();
  const random = seeded(15485863);
  const scratch = (direction: number, turn: number, halfWidth: number, opacity: number): void => {
    const length = 0.8 + 1.4 * random();
    const back = (along: number): number => 1.8 * (random() - 0.5) - (along * length) / 2;
    const start: Point = [back(Math.cos(direction)), back(Math.sin(direction))];
    mark(opening, arc(start, direction, length, turn), () => halfWidth, opacity);
  };
  for (let wipe = 0; wipe < 60; wipe++) scratch(0.35 + 0.25 * (random() - 0.5), 0.12, 0.004, 0.4 + 0.5 * random());
  for (let wipe = 0; wipe < 24; wipe++) scratch(-0.6 + 0.2 * (random() - 0.5), -0.08, 0.004, 0.4 + 0.5 * random());
  for (let gouge = 0; gouge < 14; gouge++) scratch(Math.PI * random(), 0, 0.006, 1);
  addDust(opening, random, 120, 0.014, 0.8);
  return opening;
}

export const BUILT_IN_OPENINGS: Readonly<Record<string, () => Opening>> = { eye, visor };
