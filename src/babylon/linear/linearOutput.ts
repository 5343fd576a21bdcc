import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { RenderingGroupInfo } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../contracts/capabilities.js";
import { finishCompiling, shadersAskedFor } from "../compiling.js";
import { meshListOf, MESH_QUEUES } from "../secondDraw/drawnGroup.js";
import type { SceneBlooms } from "../chain/sceneBlooms.js";
import { unwrap } from "../proxies.js";
import { ViewFinder } from "./displayColors/viewFinder.js";
import { EnginePatch } from "./enginePatch.js";
import { LinearDefines, type PassKind } from "./linearDefines.js";
import { isFrozen, isStale, markStale, overridePass, passOf, peelingPassesOf, prepareAgain } from "./staleShaders.js";
import type { ShaderJob } from "./stateGate.js";
import { TemporaryOverrides } from "../temporaryOverrides.js";
import { WeakList } from "./weakList.js";

/** Keeps materials' shaders in step with the rule in sceneBlooms.ts: nothing is drawn with a stale one. */
export class LinearOutput {
  public readonly enginePatch: EnginePatch;
  readonly #scene: Scene;
  readonly #blooms: SceneBlooms;
  readonly #isGraphLinear: (() => boolean) | undefined;
  readonly #defines: LinearDefines;
  readonly #views: ViewFinder;
  /** The passes in which a shader may be one of our making. */
  readonly #changedPasses = new Set<number>();
  /** Whether each camera was linear when `findWork` last looked. */
  readonly #cameraKinds = new WeakMap<Camera, boolean>();
  /** They keep their shaders, and may come back after the last bloom has gone. */
  readonly #removedMeshes = new WeakList<AbstractMesh>();
  readonly #removalObserver: { remove(): void };
  readonly #overrides = new TemporaryOverrides();
  #isDisposed = false;

  /** @param isGraphLinear For a frame graph's bloom, whose app asks for linear light by itself. */
  public constructor(scene: Scene, blooms: SceneBlooms, isGraphLinear?: () => boolean) {
    this.#scene = scene;
    this.#blooms = blooms;
    this.#isGraphLinear = isGraphLinear;
    this.#defines = new LinearDefines(scene, () => this.#currentKind());
    this.#views = new ViewFinder(scene, blooms);
    this.enginePatch = EnginePatch.join(scene.getEngine(), this.#views);
    this.#removalObserver = scene.onMeshRemovedObservable.add((mesh) => this.#removedMeshes.add(unwrap(mesh)));
    this.patchConfigurations();
  }

  public patchConfigurations(): boolean {
    return this.#defines.patchConfigurations();
  }

  /** If a camera has changed its kind, returns the job that prepares its shaders. */
  public findWork(): ShaderJob | null {
    if (!works("linearLight")) return this.#returnToGamma();
    const { cameras } = this.#scene;
    let changed = this.patchConfigurations();
    for (let i = 0; i < cameras.length; i++) {
      const isLinear = this.#blooms.isLinearCamera(cameras[i]);
      if (isLinear === Boolean(this.#cameraKinds.get(cameras[i]))) continue;
      this.#cameraKinds.set(cameras[i], isLinear);
      changed = true;
    }
    return changed ? this.#jobFor(cameras.map(passOf)) : null;
  }

  public beforeGroup(info: RenderingGroupInfo): void {
    this.#views.enterGroup(this.#scene.getEngine().currentRenderPassId);
    this.replaceStaleShaders(info);
  }

  /** For what no job has seen to, the frame waits: the wrong shader would be a flash. */
  public replaceStaleShaders({ renderingManager, renderingGroupId }: RenderingGroupInfo): void {
    const scene = this.#scene;
    const pass = scene.getEngine().currentRenderPassId;
    const kind = this.#currentKind();
    if (!this.#changedPasses.has(pass) || !works("linearLight")) return;
    const peelingPasses = renderingManager === scene.renderingManager ? peelingPassesOf(scene) : null;
    let stale: SubMesh[] | undefined;
    for (let queue = 0; queue < MESH_QUEUES.length; queue++) {
      const { data, length } = meshListOf(renderingManager.renderingGroups[renderingGroupId], MESH_QUEUES[queue]);
      for (let i = 0; i < length; i++) {
        if (isStale(data[i], pass, kind)) (stale ??= []).push(data[i]);
        for (let p = 0; peelingPasses && p < peelingPasses.length; p++)
          if (isStale(data[i], peelingPasses[p], kind)) markStale(data[i], peelingPasses[p]);
      }
    }
    if (stale) this.#prepareAndWait(stale, pass, kind);
  }

  /** Call when the group's emitters have been drawn too. */
  public afterGroup(): void {
    this.#views.leaveGroup();
  }

  /** Call before and after each frame, since the last may have thrown. */
  public resetFrame(): void {
    this.#views.leaveGroup(true);
    this.enginePatch.displayColors.endFrame();
  }

  /** Call when the last bloom has gone. Compiling is left to the next frame, since the scene may be about to go too. */
  public dispose(): void {
    const scene = this.#scene;
    const engine = scene.getEngine();
    if (!works("linearLight")) this.#returnToGamma();
    const passes = [...this.#changedPasses];
    const subMeshes = this.#subMeshes();
    this.#isDisposed = true;
    this.#defines.dispose();
    this.enginePatch.leave(this.#views);
    this.#removalObserver.remove();
    const absentSubMeshes = this.#absentSubMeshes();
    for (const pass of passes) {
      for (const subMesh of subMeshes) if (isStale(subMesh, pass, "asIs")) markStale(subMesh, pass);
      // No job will prepare these, so they start afresh, as new meshes do.
      for (const subMesh of absentSubMeshes) if (isStale(subMesh, pass, "asIs")) subMesh.resetDrawCache(pass);
    }
    // Meshes prepare themselves as they are drawn, and that is in time unless they compile in the background.
    const needsPreparing = engine.getCaps().parallelShaderCompile || subMeshes.some(isFrozen);
    if (passes.length === 0 || !needsPreparing) return;
    const job = this.#jobFor(passes);
    scene.onBeforeRenderObservable.addOnce(() => job(shadersAskedFor(engine, () => job([]))));
  }

  /** Undoes what was made linear before Babylon was found to lack a member, by public means alone. */
  #returnToGamma(): null {
    if (this.#changedPasses.size === 0) return null;
    this.#changedPasses.clear();
    for (const mesh of this.#scene.meshes) mesh.resetDrawCache();
    return null;
  }

  #kindOf(pass: number): PassKind {
    if (this.#isDisposed) return "asIs";
    if (this.#isGraphLinear) return this.#isGraphLinear() ? "unclamped" : "asIs";
    if (this.#blooms.isLinearPass(pass)) return "linear";
    // The app may draw linear light into a texture, as glTF's glass does, and that light comes on to the bloom.
    const { cameras, imageProcessingConfiguration } = this.#scene;
    let hasLinearCamera = false;
    for (let i = 0; i < cameras.length; i++) {
      if (passOf(cameras[i]) === pass) return "asIs";
      hasLinearCamera ||= Boolean(this.#cameraKinds.get(cameras[i]));
    }
    return hasLinearCamera && imageProcessingConfiguration.applyByPostProcess ? "unclamped" : "asIs";
  }

  #currentKind(): PassKind {
    const pass = this.#scene.getEngine().currentRenderPassId;
    const kind = this.#kindOf(pass);
    if (kind !== "asIs" && !this.#changedPasses.has(pass)) this.#noteChanged(pass);
    return kind;
  }

  /** Each screenshot has a pass of its own, so those that Babylon has released are forgotten. */
  #noteChanged(pass: number): void {
    const names = this.#scene.getEngine().getRenderPassNames();
    for (const other of this.#changedPasses) if (names[other] === undefined) this.#changedPasses.delete(other);
    this.#changedPasses.add(pass);
  }

  #subMeshes(): SubMesh[] {
    return this.#scene.meshes.flatMap((mesh) => mesh.subMeshes ?? []);
  }

  /** Those of meshes that are out of the scene, and may have been drawn. */
  #absentSubMeshes(): SubMesh[] {
    const { meshes, textures } = this.#scene;
    const listed = (textures as RenderTargetTexture[]).flatMap((texture) => [...(texture.renderList ?? [])]);
    const present = new Set(meshes);
    const absent = [...this.#removedMeshes.items(), ...listed].filter((mesh) => mesh && !present.has(mesh));
    return absent.flatMap((mesh) => mesh.subMeshes ?? []);
  }

  #prepareAndWait(stale: readonly SubMesh[], pass: number, kind: PassKind): void {
    const prepare = (): void => stale.forEach((subMesh) => prepareAgain(subMesh, pass, kind));
    const compiling = shadersAskedFor(this.#scene.getEngine(), prepare);
    compiling.forEach(finishCompiling);
    if (compiling.length > 0) prepare();
  }

  #jobFor(passes: readonly number[]): ShaderJob {
    const scene = this.#scene;
    const subMeshes = this.#subMeshes();
    const views = passes.map((pass) => {
      const kind = this.#kindOf(pass);
      return { pass, kind, stale: subMeshes.filter((subMesh) => isStale(subMesh, pass, kind)) };
    });
    return (started) => {
      for (const { pass, stale, kind: formerKind } of views) {
        if (stale.length === 0 && pass !== scene.activeCamera?.renderPassId) continue;
        overridePass(this.#overrides, scene, pass);
        try {
          const kind = this.#currentKind();
          // Particles choose their shader anew each time that they are asked.
          const unready = scene.particleSystems.filter((system) => system.isStarted() && !system.isReady());
          if (kind === formerKind && stale.length + unready.length > 0) started.forEach(finishCompiling);
          for (const subMesh of stale) prepareAgain(subMesh, pass, kind);
        } finally {
          this.#overrides.restore();
        }
      }
    };
  }
}
