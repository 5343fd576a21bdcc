// When an update of Babylon renames a private member, this says which.
import { readFileSync } from "node:fs";

const OWNERS = {
  "PostProcesses/postProcess": ["_samples", "_textureType", "_textureCache"],
  scene: ["_activeCamera", "_clearColor", "_intermediateRendering"],
  "Materials/imageProcessingConfiguration": ["_applyByPostProcess", "_isEnabled"],
  "Rendering/prePassRenderer": ["_enabled"],
  "Cameras/camera": ["_postProcesses"],
  "Engines/Extensions/engine.multiview": ["_multiviewTexture"],
  "Engines/abstractEngine": ["_currentRenderTarget", "_deltaTime"],
  "Particles/gpuParticleSystem": ["_timeDelta"],
  "Engines/engine": ["_readPixelsAsync"],
  "Materials/Textures/renderTargetTexture": ["_currentFaceIndex"],
  "Materials/effect": ["_bindTexture"],
  "Meshes/abstractMesh": ["_masterMesh"],
  "Meshes/mesh": [
    "_getInstancesRenderList",
    "_instanceDataStorage",
    "_getInstanceDataStorage",
    "_updateInstancedBuffers",
  ],
  "Meshes/subMesh": ["_id"],
  "PostProcesses/RenderPipeline/postProcessRenderPipelineManagerSceneComponent": ["_postProcessRenderPipelineManager"],
};

test.each(Object.entries(OWNERS))("%s still has %j", (module, members) => {
  const source = readFileSync(`node_modules/@babylonjs/core/${module}.pure.js`, "utf8");
  expect(members.filter((member) => !new RegExp(`\\b${member}\\b`).test(source))).toEqual([]);
});

test("that list holds every private member in use", () => {
  const used = readFileSync("src/babylon/internals.ts", "utf8").match(/\b_[a-z]\w+/g);
  expect([...new Set(used)].sort()).toEqual(Object.values(OWNERS).flat().sort());
});
