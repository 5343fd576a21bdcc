import { FresnelParameters } from "@babylonjs/core/Materials/fresnelParameters.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { loadPhotograph, showEnvironment } from "../environment/environment.js";
import { rgb } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { vec } from "./kit/shapes.js";
import type { SceneContext, SceneDefinition, SceneHandle, SceneSlider } from "./types.js";

export const EXPOSURE_SLIDER: SceneSlider = { label: "Exposure, in stops", min: -6, max: 6, step: 0.1, initial: 0 };

/** What the exposure slider does. `base` is the scene's own exposure. */
export function exposeFrom({ imageProcessingConfiguration }: Scene, base: number): SceneHandle {
  imageProcessingConfiguration.exposure = base;
  return {
    adjust: (stops) => void (imageProcessingConfiguration.exposure = base * 2 ** stops),
    read: () => Math.log2(imageProcessingConfiguration.exposure / base),
  };
}

function mirrorMaterial(name: string, environment: BaseTexture, color: Color3, scene: Scene): StandardMaterial {
  // Not PBR, which clamps what it reflects to 30 under the blooms that ours is compared with.
  const material = new StandardMaterial(name, scene);
  material.disableLighting = true;
  material.reflectionTexture = environment;
  material.reflectionFresnelParameters = Object.assign(new FresnelParameters(), {
    leftColor: rgb(1, 1, 1),
    rightColor: color,
    power: 1,
  });
  return material;
}

/** Mirror balls show the whole panorama, small and sharp, in front of its enlarged self. */
export function addMirrorBalls(
  { scene, camera }: SceneContext,
  environment: BaseTexture,
  heading: number,
): (seconds: number) => void {
  CreateSphere("mirror ball", { diameter: 2.4, segments: 40 }, scene).material = mirrorMaterial(
    "chrome",
    environment,
    rgb(0.9, 0.9, 0.9),
    scene,
  );
  const moons = [rgb(1, 0.75, 0.35), rgb(0.35, 0.65, 1), rgb(1, 0.4, 0.35)].map((color, index) => {
    const moon = CreateSphere(`moon ${index + 1}`, { diameter: 0.9 - 0.15 * index, segments: 20 }, scene);
    moon.material = mirrorMaterial(moon.name, environment, color, scene);
    return moon;
  });
  frame(camera, vec(-4 * Math.sin(heading), -0.7, -4 * Math.cos(heading)), vec(0, 0, 0));
  camera.fov = 1.1;
  return (seconds) => {
    moons.forEach((moon, index) => {
      const turn = heading + 0.2 * seconds + [1.75, 4.5, 2.5][index];
      moon.position.set(2.1 * Math.sin(turn), [0.45, 0.75, -0.85][index], 2.1 * Math.cos(turn));
    });
  };
}

function photograph(name: string, title: string, exposure: number, heading: number): SceneDefinition {
  return {
    title: `Photo: ${title}`,
    caption:
      "A real HDR photograph from Poly Haven (CC0), with mirror balls in it. Change the exposure: the threshold follows display white.",
    look: { intensity: 0.6, kernelSize: 96, maxBrightness: 1000 },
    slider: EXPOSURE_SLIDER,
    sky: { photograph: name, exposure },
    async build(context): Promise<SceneHandle> {
      const environment = await loadPhotograph(name, context.scene);
      showEnvironment(context.scene, environment);
      return { animate: addMirrorBalls(context, environment, heading), ...exposeFrom(context.scene, exposure) };
    },
  };
}

/** The keys are also the names in scripts/playgroundAssets.js. */
export const photographs = {
  hall: photograph("hall", "dance hall", 0.4, 0),
  night: photograph("night", "night", 1.2, -0.55),
  esplanade: photograph("esplanade", "esplanade", 0.5, -1.3),
  sunset: photograph("sunset", "sunset", 0.45, 1.08),
  warehouse: photograph("warehouse", "warehouse", 0.4, 0.6),
};
