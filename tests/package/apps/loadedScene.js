// It names nothing of the package, so only Babylon's loader can find the class.
import { AppendSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import "@babylonjs/core/Loading/loadingScreen.js";
import "@babylonjs/core/Loading/Plugins/babylonFileLoader.js";
import "babylonjs-multi-gaussian-bloom";
import { pictureOf, pixelsLitBeyond } from "./measure.js";
import { lampScene } from "./stage.js";

const STORED = {
  cameras: [{ name: "stored", id: "stored", type: "FreeCamera", position: [0, 0, -10] }],
  activeCameraID: "stored",
  postProcesses: [
    {
      customType: "BABYLON.MultiGaussianBloomPostProcess",
      name: "bloom",
      cameraId: "stored",
      formatVersion: 1,
      settings: { starburstIntensity: 1 },
      volumes: [],
      meshStrengths: [],
      cameraOverrides: [],
    },
  ],
};

window.measure = async () => {
  const scene = await lampScene();
  const plain = await pictureOf(scene);
  await AppendSceneAsync(`data:${JSON.stringify(STORED)}`, scene, { pluginExtension: ".babylon" });
  return { glow: await pixelsLitBeyond(plain, scene, scene.getPostProcessByName("bloom")) };
};
