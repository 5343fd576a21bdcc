// An app that keeps its objects behind proxies.
import * as B from "@babylonjs/core";
import { ref } from "@vue/reactivity";
import { MultiGaussianBloomPostProcess, type BloomOptions } from "../../../dist/index.js";
import { addGraph } from "./graphs.js";
import { addLamp, LOOK } from "./scenes.js";
import { Stage } from "./stage.js";

export const WRAPPERS = {
  none: <Thing extends object>(thing: Thing) => thing,
  vue: <Thing extends object>(thing: Thing) => ref(thing).value as Thing,
  plain: <Thing extends object>(thing: Thing) => new Proxy(thing, {}),
};

export type Held = "engine" | "scene" | "camera" | "meshes" | "bloom";

/**
 * Builds and draws an app in which the things that are `held` are wrapped as soon as they are made. Returns its
 * pictures: with a glow, with strengths, a volume, overrides and an inset, turned off, and after the bloom has gone.
 */
export async function heldApp(wrapper: keyof typeof WRAPPERS, held: Held[], options: BloomOptions, byGraph = false) {
  const hold = <Thing extends object>(part: Held, thing: Thing): Thing =>
    held.includes(part) ? WRAPPERS[wrapper](thing) : thing;
  const stage = await Stage.open(96, 54);
  stage.scene.dispose();
  Object.assign(stage, { engine: hold("engine", stage.engine) });
  const scene = (stage.scene = hold("scene", new B.Scene(stage.engine)));
  const camera = (stage.camera = scene.activeCamera = hold("camera", stage.addCamera("camera")));
  scene.useConstantAnimationDeltaTime = true;
  scene.clearColor.set(0.2, 0.3, byGraph ? 0.4 : 0.95, 1);
  scene.imageProcessingConfiguration.toneMappingEnabled = true;
  const lamp = hold("meshes", addLamp(scene, "lamp", -3, 1, 6, 3, 1));
  const paint = hold("meshes", addLamp(scene, "paint", 3, 1, 0.1, 0.4, 0.2));
  const root = hold("meshes", new B.TransformNode("root", scene));
  Object.assign(hold("meshes", lamp.createInstance("twin")), { parent: root }).position.set(0, -2, 0);
  const glass = hold("meshes", addLamp(scene, "glass", -2.6, 1, 0));
  glass.material.alpha = 0.5;
  glass.position.z = -1;

  const made = byGraph
    ? await addGraph(stage, options, undefined, { hold: (thing) => hold("bloom", thing) })
    : new MultiGaussianBloomPostProcess("bloom", camera, hold("bloom", { ...LOOK, ...options }));
  const bloom = hold("bloom", made);
  if (bloom instanceof B.PostProcess) {
    camera.detachPostProcess(made as B.PostProcess);
    camera.attachPostProcess(bloom);
  }
  bloom.kernelSize = 200;
  bloom.tint.g = 0.7;
  const pictures = [await stage.settledFrame()];
  bloom.setMeshStrength(lamp, 0.2);
  bloom.setMeshStrength(root, 3);
  bloom.setMeshEmission(paint, "#0040ff");
  hold("bloom", bloom.addVolume({ mesh: lamp, settings: { emissiveStrength: 9 }, blendDistance: 30 })).set({
    weight: 0.9,
  });
  bloom.setCameraOverrides(camera, { intensity: 1.5 });
  if (bloom instanceof B.PostProcess) {
    const inset = hold("camera", stage.addCamera("inset"));
    inset.viewport = new B.Viewport(0, 0.5, 0.5, 0.5);
    inset.attachPostProcess(bloom);
    scene.activeCameras.push(camera, inset);
  }
  pictures.push(await stage.settledFrame());
  bloom.enabled = false;
  pictures.push(await stage.settledFrame());
  if (!byGraph) {
    bloom.dispose();
    pictures.push(await stage.settledFrame());
  }
  scene.dispose();
  return pictures;
}
