// A glTF with emissive materials, and the Inspector open on the bloom. "Copy code" takes the look away.

// The address of the package's script build, multiGaussianBloom.umd.js.
const BLOOM_SCRIPT = "";

// Put the URL of your own .glb or .gltf here.
const MODEL = crystalRing();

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
  scene.clearColor.set(0.02, 0.02, 0.04, 1);
  scene.imageProcessingConfiguration.toneMappingEnabled = true;
  scene.imageProcessingConfiguration.toneMappingType = BABYLON.ImageProcessingConfiguration.TONEMAPPING_ACES;
  new BABYLON.HemisphericLight("sky", new BABYLON.Vector3(0.6, 1, -0.4), scene);

  await BABYLON.AppendSceneAsync(MODEL, scene);
  scene.createDefaultCamera(true, true, true);
  const camera = scene.activeCamera;
  camera.beta = 1.15;

  const bloom = new MultiGaussianBloom.MultiGaussianBloomPostProcess("bloom", camera, {
    intensity: 0.6,
    brightnessMetric: "maxChannel",
  });
  // The Playground's Inspector button then opens the same panels.
  const show = (INSPECTOR.showWithoutBloom ??= INSPECTOR.ShowInspector);
  INSPECTOR.ShowInspector = (scene, options) =>
    options?.serviceDefinitions?.includes(MultiGaussianBloom.BloomInspectorServiceDefinition)
      ? show(scene, options)
      : MultiGaussianBloom.showBloomInspector(scene, undefined, options);
  MultiGaussianBloom.showBloomInspector(scene, bloom, {
    layoutMode: "inline",
    leftPaneDefaultCollapsed: true,
    disableTeachingMoments: true,
  });

  return scene;
};

// A small glTF written out in place, so that the snippet needs no download:
// twelve crystals, each brighter than the last.
function crystalRing() {
  const octahedron =
    "AACAPwAAAAAAAAAAAAAAAAAAAAAAAIA/AACAvwAAAAAAAAAAAAAAAAAAAAAAAIC/AAAAAAAAgD8AAAAAAAAAAAAAgL8AAAAABAEABAIBBAMCBAADBQABBQECBQIDBQMA";
  const crystals = Array.from({ length: 12 }, (_, index) => ({
    angle: (index * Math.PI) / 6,
    color: BABYLON.Color3.FromHSV(30 * index, 0.92, 1),
    strength: 1.5 + index,
  }));
  const gltf = {
    asset: { version: "2.0" },
    extensionsUsed: ["KHR_materials_emissive_strength"],
    scene: 0,
    scenes: [{ nodes: crystals.map((_, index) => index) }],
    nodes: crystals.map(({ angle }, mesh) => ({
      mesh,
      translation: [3 * Math.cos(angle), 0, 3 * Math.sin(angle)],
      scale: [0.2, 0.55, 0.2],
    })),
    meshes: crystals.map((_, material) => ({ primitives: [{ attributes: { POSITION: 0 }, indices: 1, material }] })),
    materials: crystals.map(({ color, strength }) => ({
      pbrMetallicRoughness: { metallicFactor: 0 },
      emissiveFactor: color.asArray(),
      extensions: { KHR_materials_emissive_strength: { emissiveStrength: strength } },
    })),
    accessors: [
      { bufferView: 0, componentType: 5126, count: 6, type: "VEC3", min: [-1, -1, -1], max: [1, 1, 1] },
      { bufferView: 1, componentType: 5121, count: 24, type: "SCALAR" },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 72 },
      { buffer: 0, byteOffset: 72, byteLength: 24 },
    ],
    buffers: [{ byteLength: 96, uri: "data:application/octet-stream;base64," + octahedron }],
  };
  return "data:" + JSON.stringify(gltf);
}
