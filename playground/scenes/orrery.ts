import { download } from "../files/download.js";
import { loadPhotograph, showEnvironment } from "../environment/environment.js";
import { frame } from "./kit/framing.js";
import { vec } from "./kit/shapes.js";
import { EXPOSURE_SLIDER, exposeFrom } from "./photographs.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "./types.js";

const SKY = { photograph: "night", exposure: 1, level: 0.3 };

async function build({ scene, camera, progress }: SceneContext): Promise<SceneHandle> {
  const [environment, model, { loadModel }] = await Promise.all([
    loadPhotograph(SKY.photograph, scene),
    download("assets/orrery.glb"),
    import("../files/model.js"),
  ]);
  environment.level = SKY.level;
  showEnvironment(scene, environment);
  await loadModel(model, [], scene, progress);
  frame(camera, vec(4.9, -0.6, -2.1), vec(0, -0.15, 0));
  const rings = scene.transformNodes.filter(({ name }) => name.startsWith("spin"));
  return {
    animate: (seconds) =>
      rings.forEach((ring, index) => (ring.rotation = vec(0, (index % 2 ? -0.3 : 0.2) * seconds, 0))),
    ...exposeFrom(scene, SKY.exposure),
  };
}

export const orrery: SceneDefinition = {
  title: "Orrery (glTF)",
  caption: "An emissive glTF under a real HDR photograph of the night sky, from Poly Haven (CC0).",
  look: {
    intensity: 0.8,
    brightnessMetric: "maxChannel",
    kernelSize: 80,
    starburstIntensity: 0.12,
    starburstLength: 280,
    starburstAngle: 0.26,
  },
  slider: EXPOSURE_SLIDER,
  sky: SKY,
  build,
};
