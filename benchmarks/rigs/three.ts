import { ACESFilmicToneMapping, Vector2 } from "three";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "three/addons/postprocessing/UnrealBloomPass.js";
import { createThreeStage } from "./threeStage.js";
import type { Rig, RigSpec } from "./types.js";

/** Radius and threshold have no defaults: these are the values of the class's own example. */
const EXAMPLE = { strength: 1.5, radius: 0.4, threshold: 0.85 };

/** Always fit for a linear reading: the pass adds its glow to the scene's target. */
export async function createThreeRig(spec: RigSpec): Promise<Rig> {
  const stage = createThreeStage(spec);
  stage.renderer.toneMapping = ACESFilmicToneMapping;
  const composer = new EffectComposer(stage.renderer);
  composer.addPass(new RenderPass(stage.scene, stage.camera));
  if (spec.bloom)
    composer.addPass(
      new UnrealBloomPass(
        new Vector2(spec.size.width, spec.size.height),
        EXAMPLE.strength,
        EXAMPLE.radius,
        EXAMPLE.threshold,
      ),
    );
  composer.addPass(new OutputPass());
  return { ...stage, render: () => composer.render() };
}
