// Tells of a scene's draws as Babylon makes them, so in their true order and with the state that the app has set.
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { ISceneComponent } from "@babylonjs/core/sceneComponent.js";
import { INSTANCED_MESH } from "../contracts/members.js";
import { wrapMethod } from "../linear/wrapMethod.js";
import { unwrap } from "../proxies.js";

export interface FirstDrawListener {
  /** Before any of the mesh's observers. It is told of every scene's sub-meshes, and the draw may yet be left out. */
  beforeMesh(subMesh: SubMesh, enablesAlphaMode: boolean): void;
  /** Right after the draw call, while the engine still has its state. An outline has yet to write its depth. */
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

const listeners: FirstDrawListener[] = [];
let isDrawingAgain = false;
/** What `SubMesh.prototype.render` was, for as long as ours is in its place or is called by a later wrapper. */
let renderBelow: SubMesh["render"] | undefined;

/** No event of Babylon's comes before a mesh's own observers, and nothing can be drawn safely after those. */
function render(this: SubMesh, enablesAlphaMode: boolean): SubMesh {
  for (let i = 0; !isDrawingAgain && i < listeners.length; i++) listeners[i].beforeMesh(unwrap(this), enablesAlphaMode);
  return renderBelow!.call(this, enablesAlphaMode);
}

function listenToSubMeshes(listener: FirstDrawListener): () => void {
  const { prototype } = SubMesh;
  listeners.push(listener);
  if (!renderBelow) [renderBelow, prototype.render] = [prototype.render, render];
  return () => {
    listeners.splice(listeners.indexOf(listener), 1);
    if (listeners.length === 0 && prototype.render === render)
      [prototype.render, renderBelow] = [renderBelow!, undefined];
  };
}

/** While this is set, no listener is told of a sub-mesh. */
export function setDrawingAgain(value: boolean): void {
  isDrawingAgain = value;
}

function listenToSprites(scene: Scene, listener: FirstDrawListener): () => void {
  const observers: { remove(): void }[] = [];
  // A scene gets these observables with its first sprite manager.
  const waiting = scene.onBeforeRenderingGroupObservable.add(() => {
    if (observers.length > 0 || !scene.onBeforeSpritesRenderingObservable) return;
    observers.push(
      scene.onBeforeSpritesRenderingObservable.add(() => listener.beforeSprites()),
      scene.onAfterSpritesRenderingObservable.add(() => listener.afterSprites()),
    );
  });
  return () => [waiting, ...observers].forEach((observer) => observer.remove());
}

function listenToDrawCalls(scene: Scene, listener: FirstDrawListener): () => void {
  const component = { name: "bloom emitters" } as ISceneComponent;
  const stage = scene._afterRenderingMeshStage;
  stage.registerStep(BEFORE_ALL_STEPS, component, (mesh: Mesh, subMesh, batch) => {
    if (!mesh.hasThinInstances && batch.hardwareInstancedRendering?.[subMesh._id]) INSTANCED_MESH.verify(mesh);
    listener.afterMesh(unwrap(subMesh));
  });
  return () => {
    const place = stage.findIndex((step) => step.component === component);
    if (place >= 0) stage.splice(place, 1);
  };
}

/** Returns the function that stops it. */
export function watchFirstDraw(scene: Scene, listener: FirstDrawListener): () => void {
  const engine = scene.getEngine();
  const observers = [
    scene.onBeforeParticlesRenderingObservable.add(() => listener.beforeParticles()),
    scene.onAfterParticlesRenderingObservable.add(() => listener.afterParticles()),
  ];
  const stops = [
    listenToSubMeshes(listener),
    listenToDrawCalls(scene, listener),
    listenToSprites(scene, listener),
    () => observers.forEach((observer) => observer.remove()),
    wrapMethod(engine, "clear", (below) => (color, backBuffer, depth, stencil, stencilValue) => {
      if (depth || stencil) listener.beforeClear();
      below().call(engine, color, backBuffer, depth, stencil, stencilValue);
    }),
  ];
  return () => stops.splice(0).forEach((stop) => stop());
}
