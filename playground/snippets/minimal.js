// The least that blooms: one bright lamp, and one line.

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
