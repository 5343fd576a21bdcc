// A ring lamp on a shop's light page. Its halo has to show on near-white, and must not wash out its dark parts.
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { FresnelParameters } from "@babylonjs/core/Materials/fresnelParameters.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { CreateLathe } from "@babylonjs/core/Meshes/Builders/latheBuilder.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { CreateTorus } from "@babylonjs/core/Meshes/Builders/torusBuilder.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BloomPresets } from "../../dist/index.js";
import { rgb } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { vec } from "./kit/shapes.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "./types.js";

const HEIGHT_OF_HEAD = 1.52;
const FIRST_HUE = 28;

const surface = (scene: Scene, name: string, options: Partial<PBRMaterial>): PBRMaterial =>
  Object.assign(new PBRMaterial(name, scene), { metallic: 0, roughness: 0.45 }, options);

/** Frosted glass: pale where it faces the eye, and in the light's full colour at its rim. */
function frostedGlass(scene: Scene): StandardMaterial {
  const emissiveFresnelParameters = new FresnelParameters({ power: 3 });
  const options = { disableLighting: true, emissiveColor: Color3.White(), emissiveFresnelParameters };
  return Object.assign(new StandardMaterial("frosted glass", scene), options);
}

function addStudioLights(scene: Scene): void {
  Object.assign(new HemisphericLight("room", vec(0, 1, 0), scene), { intensity: 1, groundColor: rgb(0.5, 0.5, 0.5) });
  new DirectionalLight("key", vec(0.7, -0.6, 0.5), scene).intensity = 2;
  new DirectionalLight("rim", vec(-0.8, -0.5, -0.3), scene).intensity = 1.5;
}

/** A rectangle with round corners, as a profile to turn around the y axis. */
function roundedProfile(inner: number, outer: number, height: number, corner: number): Vector3[] {
  const centres = [
    [outer - corner, corner - height / 2],
    [outer - corner, height / 2 - corner],
    [inner + corner, height / 2 - corner],
    [inner + corner, corner - height / 2],
  ];
  const points = centres.flatMap(([x, y], quarter) =>
    Array.from({ length: 7 }, (_, step) => {
      const angle = (Math.PI / 2) * (quarter - 1 + step / 6);
      return vec(Math.max(x + corner * Math.cos(angle), 0), y + corner * Math.sin(angle), 0);
    }),
  );
  return [...points, points[0]];
}

function turned(scene: Scene, name: string, shape: Vector3[], material: PBRMaterial, y: number): Mesh {
  return Object.assign(CreateLathe(name, { shape, tessellation: 96 }, scene), { material, position: vec(0, y, 0) });
}

function addShadow(scene: Scene): void {
  const shadow = CreateGround("shadow", { width: 3, height: 3, subdivisions: 60 }, scene);
  const positions = shadow.getVerticesData("position")!;
  const colors = Array.from({ length: positions.length / 3 }, (_, i) => {
    const radius = Math.hypot(positions[3 * i], positions[3 * i + 2]);
    return [0, 0, 0, 0.5 * Math.exp(-((radius / 0.64) ** 12)) + 0.28 * Math.exp(-((radius / 0.8) ** 3))];
  });
  shadow.setVerticesData("color", colors.flat());
  shadow.material = Object.assign(new StandardMaterial("shadow", scene), { disableLighting: true });
  shadow.hasVertexAlpha = true;
}

function build({ scene, camera, bloom }: SceneContext): SceneHandle {
  scene.clearColor = Color4.FromHexString("#f2f2f2ff");
  Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: false, ditheringEnabled: false });
  const graphite = surface(scene, "graphite", { albedoColor: rgb(0.022, 0.024, 0.028), roughness: 0.55 });
  const steel = surface(scene, "steel", { albedoColor: rgb(0.5, 0.5, 0.53), metallic: 0.6 });
  const glass = frostedGlass(scene);

  addStudioLights(scene);
  addShadow(scene);
  const base = turned(scene, "base", roundedProfile(-0.1, 0.62, 0.26, 0.08), graphite, 0.14);
  turned(scene, "stem", roundedProfile(-0.02, 0.06, 0.3, 0.01), steel, 0.38);
  const status = CreateSphere("status light", { diameter: 0.045 }, scene);
  status.position = vec(0, 0.14, -0.615);
  status.material = surface(scene, "status light", { emissiveColor: rgb(0.1, 0.8, 1) });

  const head = new TransformNode("head", scene);
  head.position.y = HEIGHT_OF_HEAD;
  const housing = turned(scene, "housing", roundedProfile(0.97, 1.05, 0.17, 0.025), graphite, 0);
  const ring = CreateTorus("ring", { diameter: 1.9, thickness: 0.13, tessellation: 96 }, scene);
  ring.material = glass;
  for (const part of [housing, ring]) Object.assign(part, { parent: head }).rotation.x = Math.PI / 2;

  // The glass and the dark parts keep their own colours, and the small light gets a small halo.
  bloom.setMeshReceivesGlow(housing, 0.03);
  bloom.setMeshReceivesGlow(ring, 0);
  bloom.setMeshReceivesGlow(base, 0.6);
  bloom.setMeshSpread(status, 0.3);
  frame(camera, vec(0, 2.1, -4.7), vec(0, 1.25, 0));
  return {
    animate: (seconds) => (head.rotation.y = 0.45 + 0.25 * Math.sin(0.5 * seconds)),
    adjust: (hue) => {
      glass.emissiveFresnelParameters.leftColor = Color3.FromHSV(hue, 0.8, 1);
      glass.emissiveFresnelParameters.rightColor = Color3.FromHSV(hue, 0.08, 1);
      bloom.setMeshEmission(ring, Color3.FromHSV(hue, 0.92, 1).toLinearSpace());
    },
  };
}

export const product: SceneDefinition = {
  title: "A product on a light page",
  caption: "The halo covers the page, so it shows on near-white. The page itself neither glows nor changes.",
  look: BloomPresets.productViewer,
  slider: { label: "Colour of the light", min: 0, max: 359, step: 1, initial: FIRST_HUE },
  build,
};
