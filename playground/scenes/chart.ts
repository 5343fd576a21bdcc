// A scatter plot of thin instances. One float for each mark says how strongly it glows, in its own colour.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateIcoSphere } from "@babylonjs/core/Meshes/Builders/icoSphereBuilder.js";
import { CreateLineSystem } from "@babylonjs/core/Meshes/Builders/linesBuilder.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import "@babylonjs/core/Meshes/thinInstanceMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BloomPresets } from "../../dist/index.js";
import { rgb } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { seededRandom, smoothstep } from "./kit/noise.js";
import { vec } from "./kit/shapes.js";
import type { Pointer, SceneContext, SceneDefinition, SceneHandle } from "./types.js";

const MARKS_PER_CLUSTER = 500;
/** Each has a colour, a centre, and the direction in which it is drawn out. */
const CLUSTERS: readonly (readonly [string, Vector3, Vector3])[] = [
  ["#ff5c7a", vec(-3.7, 1.3, 0.4), vec(0.7, 0.35, 0.2)],
  ["#ffa726", vec(-1.7, 3.2, 1.2), vec(0.8, 0.3, -0.2)],
  ["#2fd6a3", vec(-0.9, 1.1, -1.4), vec(0.9, 0.1, 0.2)],
  ["#38b6ff", vec(1.5, 2.6, 0.2), vec(0.6, 0.45, 0.3)],
  ["#a67cff", vec(3.7, 3.5, 1), vec(0.6, -0.2, 0.3)],
  ["#e6d34a", vec(3.3, 1, -1.2), vec(0.7, 0.15, -0.2)],
];
const ROOM = { halfWidth: 6, height: 5, halfDepth: 3 };
/** As a share of the view's height: marks this near the pointer light up. */
const REACH = 0.08;
const STRENGTH_OF_NEAREST = 5;

function addGrid(scene: Scene): void {
  const { halfWidth: x, height, halfDepth: z } = ROOM;
  const steps = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);
  const lines = [
    ...steps(-x, x).map((at) => [vec(at, 0, -z), vec(at, 0, z), vec(at, height, z)]),
    ...steps(-z, z).map((at) => [vec(x, 0, at), vec(-x, 0, at), vec(-x, height, at)]),
    ...steps(1, height).map((at) => [vec(x, at, z), vec(-x, at, z), vec(-x, at, -z)]),
  ];
  CreateLineSystem("grid", { lines }, scene).color = rgb(0.13, 0.16, 0.24);
  const axes = [[vec(-x, height, -z), vec(-x, 0, -z), vec(x, 0, -z), vec(x, 0, z)]];
  CreateLineSystem("axes", { lines: axes }, scene).color = rgb(0.36, 0.42, 0.56);
}

function addMarks(scene: Scene): { mesh: Mesh; places: Vector3[] } {
  const random = seededRandom(5);
  const normal = (): number => random(-1, 1) + random(-1, 1) + random(-1, 1);
  const marks = CLUSTERS.flatMap(([hex, centre, trend]) =>
    Array.from({ length: MARKS_PER_CLUSTER }, () => ({
      place: centre.add(trend.scale(normal())).addInPlace(vec(0.5 * normal(), 0.3 * normal(), 0.5 * normal())),
      size: 0.7 + 0.9 * random() ** 3,
      color: Color3.FromHexString(hex).toColor4(),
    })),
  );
  const mesh = CreateIcoSphere("marks", { radius: 0.036, subdivisions: 2, flat: false }, scene);
  mesh.material = Object.assign(new StandardMaterial("marks", scene), { specularColor: Color3.Black() });
  const matrices = marks.flatMap(({ place, size }) => [...Matrix.Scaling(size, size, size).setTranslation(place).m]);
  mesh.thinInstanceSetBuffer("matrix", new Float32Array(matrices));
  mesh.thinInstanceSetBuffer("color", new Float32Array(marks.flatMap(({ color }) => color.asArray())), 4);
  return { mesh, places: marks.map(({ place }) => place) };
}

/** Lights the marks around a place in the view, and the nearest one most. */
function lightAround([x, y]: Pointer, camera: Camera, places: readonly Vector3[], strengths: Float32Array): void {
  const toView = camera.getViewMatrix().multiply(camera.getProjectionMatrix());
  const aspect = camera.getEngine().getAspectRatio(camera);
  const inView = Vector3.Zero();
  let nearest = { index: -1, distance: REACH };
  places.forEach((place, index) => {
    Vector3.TransformCoordinatesToRef(place, toView, inView);
    const distance = Math.hypot(((inView.x + 1) / 2 - x) * aspect, (1 - inView.y) / 2 - y);
    strengths[index] = 0.6 * (1 - smoothstep(0, REACH, distance));
    if (distance < nearest.distance) nearest = { index, distance };
  });
  if (nearest.index >= 0) strengths[nearest.index] = STRENGTH_OF_NEAREST;
}

function build({ scene, camera, bloom }: SceneContext): SceneHandle {
  Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: false, ditheringEnabled: false });
  scene.clearColor = Color3.FromHexString("#0d1220").toColor4();
  const light = new HemisphericLight("light", vec(0.2, 1, -0.8), scene);
  Object.assign(light, { intensity: 0.72, groundColor: rgb(0.45, 0.45, 0.5) });
  addGrid(scene);
  const { mesh, places } = addMarks(scene);
  const strengths = new Float32Array(places.length);
  mesh.thinInstanceSetBuffer("bloomStrength", strengths, 1, false);
  bloom.setMeshEmission(mesh, "own");
  frame(camera, vec(4.5, 6.2, -19.5), vec(-0.3, 1.95, 0), 0.8);
  camera.fov = 0.45;
  return {
    animate: (seconds, pointer) => {
      // Until a pointer comes, the place wanders over the plot by itself.
      const wandering: Pointer = [0.5 + 0.2 * Math.sin(0.35 * seconds + 0.3), 0.45 + 0.12 * Math.sin(0.8 * seconds)];
      lightAround(pointer ?? wandering, camera, places, strengths);
      mesh.thinInstanceBufferUpdated("bloomStrength");
    },
    followsPointer: true,
  };
}

export const chart: SceneDefinition = {
  title: "A chart of 3,000 marks",
  caption: "Point at the marks. They are thin instances in one draw, and each glows in its own colour.",
  look: { ...BloomPresets.dropIn, intensity: 0.6, kernelSize: 48, maxBrightness: 40, brightnessMetric: "maxChannel" },
  build,
};
