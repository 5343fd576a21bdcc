import type { Example } from "../../support/docCode.js";
import { expectAtMost, type Run } from "../harness.js";

type Halos = Record<"sky" | "sign" | "crate", number[]>;

/** An ordinary app: a sky and a sign that emit this colour, and a crate that is only lit. Gives each one's halo. */
export const halosInApp = (run: Run, examples: Example[], color = [1, 0, 0], distance = 0.55): Promise<Halos> =>
  run(
    async (k, examples, [red, green, blue], distance) => {
      const stage = await k.darkStage();
      const { scene } = stage;
      const [sky, sign, crate] = [-5, 0, 5].map((x) => k.addLamp(scene, "thing", x, 0, 0));
      sky.material = sign.material = k.emissiveStandard(scene, red, green, blue);
      crate.material = new k.B.StandardMaterial("paint", scene);
      new k.B.HemisphericLight("light", new k.B.Vector3(0, 1, -1), scene);
      const plain = await stage.settledFrame();
      const lift = (await new k.Reader(stage, { sky, sign, crate }).frameAfter(...examples)).minus(plain);
      const haloOf = ({ position }) => lift.at(...k.pixelAt(stage, position.x, distance));
      return { sky: haloOf(sky), sign: haloOf(sign), crate: haloOf(crate) };
    },
    examples,
    color,
    distance,
  );

/** These things have a strong halo, and the others have none at all. */
export function expectGlowing(halos: Halos, names: string[]): void {
  expect(Object.keys(halos).filter((name) => Math.max(...halos[name]) > 60)).toEqual(names);
  expectAtMost(
    Object.keys(halos).flatMap((name) => (names.includes(name) ? [] : halos[name])),
    0,
  );
}
