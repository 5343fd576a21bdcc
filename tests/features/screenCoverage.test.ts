import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import "@babylonjs/core/Rendering/outlineRenderer.js";
import fc from "fast-check";
import { ScreenCoverage } from "../../dist/features/emitters/screenCoverage.js";
import { TouchingBounds } from "../../dist/features/emitters/touchingBounds.js";
import { between } from "../support/arbitraries.js";
import { nullScene } from "../support/nullScene.js";

const { scene, camera } = nullScene();
camera.minZ = 0.1;
const [emitter, pane] = [CreateBox("emitter", {}, scene), CreateBox("pane", {}, scene)];
const projection = Matrix.PerspectiveFovLH(0.8, 16 / 9, 0.1, 100);
const anyVector = (low: number, high: number) =>
  fc.tuple(between(low, high), between(low, high), between(low, high)).map((xyz) => new Vector3(...xyz));
/** A box's size and turn, and a point within it. */
const anyBox = fc.record({ scaling: anyVector(0.01, 8), rotation: anyVector(0, 7), inside: anyVector(-0.5, 0.5) });
const unit = { scaling: Vector3.One(), rotation: Vector3.Zero(), inside: Vector3.Zero() };

function placeAround(mesh: typeof pane, { scaling, rotation, inside }: typeof unit, point: Vector3): void {
  Object.assign(mesh, { scaling, rotation, position: Vector3.Zero() });
  mesh.position = point.subtract(Vector3.TransformCoordinates(inside, mesh.computeWorldMatrix(true)));
  mesh.computeWorldMatrix(true);
}

function coverageOfEmitter(): ScreenCoverage {
  const coverage = new ScreenCoverage();
  coverage.reset(projection, camera);
  coverage.add(emitter, false);
  return coverage;
}

test("whatever lies on a line of sight to an emitter may hide it, also around the camera", () => {
  fc.assert(
    fc.property(anyBox, anyBox, anyVector(-1, 1), between(0.2, 90), between(0.01, 1), (a, b, aim, depth, share) => {
      const seen = new Vector3(0.75 * aim.x, 0.42 * aim.y, 1).scale(depth);
      placeAround(emitter, a, seen);
      placeAround(pane, b, seen.scale(share));
      expect(coverageOfEmitter().mayHide(pane, false)).toBe(true);
    }),
  );
});

test("what is beside or behind an emitter does not, unless it is drawn over it or leaves its bounds", () => {
  placeAround(emitter, unit, new Vector3(0, 0, 10));
  const coverage = coverageOfEmitter();
  placeAround(pane, unit, new Vector3(0, 0, 15));
  expect([coverage.mayHide(pane, false), coverage.mayHide(pane, true)]).toEqual([false, true]);
  coverage.forgetDepths();
  expect(coverage.mayHide(pane, false)).toBe(true);
  placeAround(pane, unit, new Vector3(3, 0, 8));
  expect(coverage.mayHide(pane, true)).toBe(false);
  expect(coverage.mayHide(null, false)).toBe(true);
  Object.assign(pane, { renderOutline: true, outlineWidth: 2.5 });
  expect(coverage.mayHide(pane, false)).toBe(true);
  pane.renderOutline = false;
});

test("solids that share a point touch, however many emitters there are, and those apart do not", () => {
  fc.assert(
    fc.property(anyBox, anyBox, anyVector(-50, 50), fc.constantFrom(0, 300), (a, b, point, others) => {
      const bounds = new TouchingBounds();
      placeAround(emitter, unit, new Vector3(-200, 0, 0));
      for (let i = 0; i < others; i++) bounds.add(emitter, camera);
      placeAround(emitter, a, point);
      bounds.add(emitter, camera);
      placeAround(pane, b, point);
      expect(bounds.touches(pane)).toBe(true);
      placeAround(pane, b, point.add(new Vector3(40, 0, 0)));
      expect(bounds.touches(pane)).toBe(false);
    }),
  );
});
