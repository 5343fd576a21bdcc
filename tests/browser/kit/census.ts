import { Observable } from "@babylonjs/core";
import type { Stage } from "./stage.js";

/** Counts all that a bloom could leave behind. */
export function census({ engine, scene, camera }: Stage) {
  const configuration = scene.imageProcessingConfiguration;
  const observables = [engine, scene, camera, configuration, ...scene.meshes]
    .flatMap(Object.values)
    .filter((value) => value instanceof Observable);
  return {
    textures: engine.getLoadedTexturesCache().length,
    targets: engine._renderTargetWrapperCache.length,
    effects: Object.keys(engine._compiledEffects).length,
    observers: observables
      .flatMap((observable) => observable.observers)
      .filter((observer) => !observer._willBeUnregistered).length,
    postProcesses: engine.postProcesses.length + scene.postProcesses.length,
    renderPasses: engine.getRenderPassNames().filter(Boolean).length,
    flags: {
      applyByPostProcess: configuration.applyByPostProcess,
      isEnabled: configuration.isEnabled,
      patched: ["applyByPostProcess", "prepareDefines"].filter((name) => Object.hasOwn(configuration, name)),
    },
  };
}
