// Draws one picture of lights with three.js and with Babylon. The page has Babylon's and the bloom's script builds.
/* global BABYLON, MultiGaussianBloom */
import * as THREE from "three";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "three/addons/postprocessing/UnrealBloomPass.js";

const [WIDTH, HEIGHT] = [960, 540];

/** Rectangles in pixels, as left, bottom, width and height. Their luminances lie on both sides of each threshold. */
const LIGHTS = [
  { box: [300, 250, 40, 40], color: [8, 3, 1] },
  { box: [521, 331, 7, 7], color: [25, 25, 25] },
  { box: [421, 121, 260, 5], color: [0.5, 3, 6] },
  { box: [700, 300, 70, 70], color: [0.3, 1.5, 0.3] },
  { box: [130, 90, 110, 80], color: [0.6, 0.6, 0.6] },
  { box: [40, 440, 24, 24], color: [1, 1, 12] },
];

const newCanvas = () => Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });

function pixelsOf(canvas) {
  const copy = newCanvas().getContext("2d", { willReadFrequently: true });
  copy.drawImage(canvas, 0, 0);
  return copy.getImageData(0, 0, WIDTH, HEIGHT).data;
}

/** Returns a function that draws with the settings of an UnrealBloomPass. */
export function threeStage() {
  const renderer = new THREE.WebGLRenderer({ canvas: newCanvas() });
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  const scene = new THREE.Scene();
  for (const {
    box: [left, bottom, width, height],
    color,
  } of LIGHTS) {
    const material = new THREE.MeshBasicMaterial({ color: new THREE.Color(...color) });
    const light = new THREE.Mesh(new THREE.PlaneGeometry(width, height), material);
    light.position.set(left + width / 2, bottom + height / 2, -1);
    scene.add(light);
  }
  const pass = new UnrealBloomPass(new THREE.Vector2(WIDTH, HEIGHT));
  const composer = new EffectComposer(renderer);
  composer.addPass(new RenderPass(scene, new THREE.OrthographicCamera(0, WIDTH, HEIGHT, 0)));
  composer.addPass(pass);
  composer.addPass(new OutputPass());
  return (settings) => {
    Object.assign(pass, settings);
    composer.render();
    return pixelsOf(renderer.domElement);
  };
}

/** Returns a function that runs a recipe's code and draws. */
export async function babylonStage(backEnd) {
  const options = { antialias: false, useExactSrgbConversions: true };
  const engine =
    backEnd === "WebGPU"
      ? new BABYLON.WebGPUEngine(newCanvas(), options)
      : new BABYLON.Engine(newCanvas(), false, options);
  await engine.initAsync?.();
  const scene = new BABYLON.Scene(engine);
  scene.clearColor.set(0, 0, 0, 1);
  const camera = new BABYLON.FreeCamera("camera", new BABYLON.Vector3(0, 0, -5), scene);
  const mode = BABYLON.Camera.ORTHOGRAPHIC_CAMERA;
  Object.assign(camera, { mode, orthoLeft: 0, orthoRight: WIDTH, orthoBottom: 0, orthoTop: HEIGHT });
  for (const {
    box: [left, bottom, width, height],
    color,
  } of LIGHTS) {
    const light = BABYLON.CreatePlane("light", { width, height }, scene);
    light.position.set(left + width / 2, bottom + height / 2, 0);
    light.material = new BABYLON.PBRMaterial("light", scene);
    light.material.emissiveColor.fromArray(color);
  }
  const bloom = new MultiGaussianBloom.MultiGaussianBloomPostProcess("bloom", camera);
  const names = { engine, scene, bloom, ImageProcessingConfiguration: BABYLON.ImageProcessingConfiguration };
  return async (code) => {
    new Function(...Object.keys(names), code)(...Object.values(names));
    await scene.whenReadyAsync();
    engine.beginFrame();
    scene.render();
    engine.endFrame();
    return pixelsOf(engine.getRenderingCanvas());
  };
}

/** In 8-bit levels, over the colour channels: the mean, and what 99 in 100 stay within. */
export function difference(one, other) {
  const levels = one
    .map((level, at) => Math.abs(level - other[at]))
    .filter((_, at) => at % 4 < 3)
    .sort();
  return {
    mean: levels.reduce((sum, level) => sum + level) / levels.length,
    most: levels[Math.floor(0.99 * levels.length)],
  };
}
