import {
  BloomEffect,
  EffectComposer,
  EffectPass,
  RenderPass,
  ToneMappingEffect,
  ToneMappingMode,
} from "postprocessing";
import { HalfFloatType } from "three";
import { createThreeStage } from "./threeStage.js";
import type { Rig, RigSpec } from "./types.js";

export async function createPmndrsRig(spec: RigSpec): Promise<Rig> {
  const stage = createThreeStage(spec);
  const composer = new EffectComposer(stage.renderer, { frameBufferType: HalfFloatType });
  composer.addPass(new RenderPass(stage.scene, stage.camera));
  const bloom = spec.bloom ? [new BloomEffect()] : [];
  const toneMapping = new ToneMappingEffect({ mode: ToneMappingMode.ACES_FILMIC });
  // Effects of one pass share a shader, which is how this library is meant to be used.
  const passes = spec.linear ? [bloom, [toneMapping]] : [[...bloom, toneMapping]];
  for (const effects of passes) composer.addPass(new EffectPass(stage.camera, ...effects));
  return { ...stage, render: () => composer.render() };
}
