// Tells of a scene's draws as Babylon makes them, so in their true order and with the state that the app has set.
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { ISceneComponent } from "@babylonjs/core/sceneComponent.js";
import { INSTANCED_MESH } from "../contracts/members.js";
import { wrapMethod } from "../linear/wrapMethod.js";
import { unwrap } from "../proxies.js";

export interface FirstDrawListener {
  /** After the mesh's `onBeforeRender` observers, and before its outline. */
  beforeMesh(subMesh: SubMesh): void;
  /** Before the depth of its outline is written. */
  afterMesh(subMesh: SubMesh): void;
  beforeSprites(): void;
  afterSprites(): void;
  beforeParticles(): void;
  afterParticles(): void;
  /** Of the depth or the stencil of the bound target. */
  beforeClear(): void;
}

/** Babylon's own steps have indices from 0 up. */
const BEFORE_ALL_STEPS = -1;

/** Returns the function that stops it. */
export function watchFirstDraw(scene: Scene, listener: FirstDrawListener): () => void {
  const engine = scene.getEngine();
  const component = { name: "bloom emitters" } as ISceneComponent;
  const stages = [scene._beforeRenderingMeshStage, scene._afterRenderingMeshStage];
  stages[0].registerStep(BEFORE_ALL_STEPS, component, (_: Mesh, subMesh) => listener.beforeMesh(unwrap(subMesh)));
  stages[1].registerStep(BEFORE_ALL_STEPS, component, (mesh: Mesh, subMesh, batch) => {
    if (!mesh.hasThinInstances && batch.hardwareInstancedRendering?.[subMesh._id]) INSTANCED_MESH.verify(mesh);
    listener.afterMesh(unwrap(subMesh));
  });
  const observers: { remove(): void }[] = [
    scene.onBeforeParticlesRenderingObservable.add(() => listener.beforeParticles()),
    scene.onAfterParticlesRenderingObservable.add(() => listener.afterParticles()),
  ];
  let watchesSprites = false;
  // A scene gets these observables with its first sprite manager.
  const spriteWatcher = scene.onBeforeRenderingGroupObservable.add(() => {
    if (watchesSprites || !scene.onBeforeSpritesRenderingObservable) return;
    watchesSprites = true;
    observers.push(
      scene.onBeforeSpritesRenderingObservable.add(() => listener.beforeSprites()),
      scene.onAfterSpritesRenderingObservable.add(() => listener.afterSprites()),
    );
  });
  observers.push(spriteWatcher);
  const unwrapClear = wrapMethod(engine, "clear", (below) => (color, backBuffer, depth, stencil, stencilValue) => {
    if (depth || stencil) listener.beforeClear();
    below().call(engine, color, backBuffer, depth, stencil, stencilValue);
  });
  return () => {
    unwrapClear();
    for (const observer of observers) observer.remove();
    for (const stage of stages) {
      const place = stage.findIndex((step) => step.component === component);
      if (place >= 0) stage.splice(place, 1);
    }
  };
}
