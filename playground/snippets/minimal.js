// The least that blooms: one bright lamp, and one line.

// Until the package is published, `npm start` in its repository serves the script at this address.
const BLOOM_SCRIPT = "http://localhost:8080/multiGaussianBloom.umd.js";

export const createScene = async function () {
  if (!window.MultiGaussianBloom) {
    await BABYLON.Tools.LoadScriptAsync(BLOOM_SCRIPT).catch(() => {
      throw new Error(`${BLOOM_SCRIPT} did not load. Run "npm start" in the bloom's repository, or set BLOOM_SCRIPT.`);
    });
  }

  const scene = new BABYLON.Scene(engine);
  scene.clearColor.set(0, 0, 0, 1);
  const camera = new BABYLON.ArcRotateCamera("camera", -Math.PI / 2, Math.PI / 2, 8, BABYLON.Vector3.Zero(), scene);
  camera.attachControl(canvas, true);

  // Only what is brighter than white glows.
  // A StandardMaterial's emissive colour stops at white; a PBRMaterial's does not.
  const lamp = BABYLON.MeshBuilder.CreateSphere("lamp", { diameter: 1 }, scene);
  lamp.material = new BABYLON.PBRMaterial("lamp", scene);
  lamp.material.emissiveColor = new BABYLON.Color3(12, 5, 1.5);

  new MultiGaussianBloom.MultiGaussianBloomPostProcess("bloom", camera, { intensity: 0.5 });

  return scene;
};
