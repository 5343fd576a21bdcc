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
    uniformBuffers: engine._uniformBuffers.filter(({ name }) => name.includes("multiGaussianBloom")).length,
    postProcesses: engine.postProcesses.length + scene.postProcesses.length,
    renderPasses: engine.getRenderPassNames().filter(Boolean).length,
    flags: {
      applyByPostProcess: configuration.applyByPostProcess,
      isEnabled: configuration.isEnabled,
      patched: ["applyByPostProcess", "prepareDefines"].filter((name) => Object.hasOwn(configuration, name)),
    },
  };
}

/** Babylon's own counters and caches, which any drawing moves on or fills. `census` counts what they hold. */
const BOOKKEEPING = new RegExp(
  "(Id|Epoch|Version|UpdateFlag|Dirty|Cached|Synced|Time|TimeLast|_fps|_renderPassNames|_drawWrappers|" +
    "_animationFrame|_actualFrame|_newPartsExcess|_ratio|_uniformBuffers|onReleaseEffectsObservable|__occlusionDataStorage)$",
);

function describe(value: unknown): unknown {
  if (value instanceof Observable) return value.observers.filter((observer) => !observer._willBeUnregistered).length;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return value && typeof value === "object" ? "an object" : value;
}

/** Every own property of the app's objects, and every method that they inherit, by a readable path. */
export function appState({ engine, scene }: Stage): Map<string, unknown> {
  const named = (kind: string, things: { name: string }[]) =>
    things.map((thing, index) => [`${kind} ${index} (${thing.name})`, thing] as const);
  const owners: (readonly [string, object])[] = [
    ...Object.entries({ engine, scene, alphaState: engine.alphaState, features: engine._features }),
    ["image processing", scene.imageProcessingConfiguration],
    ["group", scene.renderingManager.getRenderingGroup(0)],
    ...named("camera", scene.cameras),
    ...named("mesh", scene.meshes),
    ...named("material", scene.materials),
    ...named("particles", scene.particleSystems),
    ...named("layer", scene.layers),
  ];
  const state = new Map<string, unknown>();
  for (const [name, owner] of owners) {
    for (let holder = owner, depth = 0; holder; holder = Object.getPrototypeOf(holder), depth++) {
      for (const key of Reflect.ownKeys(holder)) {
        const { value, get } = Object.getOwnPropertyDescriptor(holder, key);
        const path = `${name}${".prototype".repeat(depth)}.${String(key)}`;
        if (!(/^(_|on)/.test(String(key)) && BOOKKEEPING.test(path))) state.set(path, describe(get ?? value));
      }
    }
  }
  return state;
}

export function differences(before: Map<string, unknown>, after: Map<string, unknown>): string[] {
  const shown = (state: typeof before, path: string) =>
    state.has(path) ? String(state.get(path)).slice(0, 40) : "absent";
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => !Object.is(before.get(path), after.get(path)))
    .map((path) => `${path}: ${shown(before, path)}, then ${shown(after, path)}`);
}
