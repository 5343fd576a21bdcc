// Beside DefaultRenderingPipeline: this bloom, with the pipeline's tone mapping, vignette and FXAA.

// The address of the package's script build, multiGaussianBloom.umd.js.
const BLOOM_SCRIPT = "";

export const createScene = async function () {
  if (!window.MultiGaussianBloom) {
    if (!BLOOM_SCRIPT) throw new Error("Set BLOOM_SCRIPT, at the top, to the address of multiGaussianBloom.umd.js.");
    await BABYLON.Tools.LoadScriptAsync(BLOOM_SCRIPT).catch(() => {
      throw new Error(
        `${BLOOM_SCRIPT} did not load. Check that its server runs, or set BLOOM_SCRIPT to another address.`,
      );
    });
  }

  const scene = new BABYLON.Scene(engine);
  scene.clearColor.set(0, 0, 0, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, Math.PI / 2, 9, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);

  [
    [14, 1, 4],
    [1, 7, 14],
    [14, 7, 1],
  ].forEach((color, index) => {
    const ring = BABYLON.MeshBuilder.CreateTorus("ring", { diameter: 1.8, thickness: 0.1, tessellation: 64 }, scene);
    ring.position.x = 2.6 * (index - 1);
    ring.rotation.x = Math.PI / 2;
    ring.material = new BABYLON.PBRMaterial("neon", scene);
    ring.material.emissiveColor = BABYLON.Color3.FromArray(color);
  });

  // The bloom comes first, as it needs the light before tone mapping. It leaves that to the pipeline.
  new MultiGaussianBloom.MultiGaussianBloomPostProcess("bloom", camera, { intensity: 0.5 });

  // HDR must be on (the second argument), and the pipeline's own bloom stays off.
  const pipeline = new BABYLON.DefaultRenderingPipeline("pipeline", true, scene, [camera]);
  pipeline.fxaaEnabled = true;
  pipeline.imageProcessing.toneMappingEnabled = true;
  pipeline.imageProcessing.toneMappingType = BABYLON.ImageProcessingConfiguration.TONEMAPPING_ACES;
  pipeline.imageProcessing.vignetteEnabled = true;

  return scene;
};
