import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import { ObjectRenderer } from "@babylonjs/core/Rendering/objectRenderer.js";
import { RenderingManager } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { drawApart, HiddenField } from "../passes/babylonInternals.js";
import type { Effects } from "../passes/effects.js";
import type { Frame } from "../passes/frame.js";
import { TargetPool } from "../passes/targetPool.js";
import { Loans } from "./loans.js";
import type { MeshStrengths } from "./meshStrengths.js";
import { StrengthBlending } from "./strengthBlending.js";

const WHOLE_TARGET = new Viewport(0, 0, 1, 1);

/** Draws the scene a second time, with its own materials and each thing's light multiplied by its strength. */
export class StrengthRenderer {
  private readonly objects: ObjectRenderer;
  private readonly blending: StrengthBlending;
  private readonly pool: TargetPool;
  private readonly loans = new Loans();
  private readonly clearColor = new Color4();
  private readonly targets: RenderTargetWrapper[] = [];
  private readonly usedTargets: RenderTargetWrapper[] = [];
  private readonly batched: AbstractMesh[] = [];
  private readonly opaque: SubMesh[] = [];
  private readonly transparent: SubMesh[] = [];
  private defaultStrength = 1;

  public constructor(
    private readonly scene: Scene,
    private readonly strengths: MeshStrengths,
    effects: Effects,
    private readonly format: "half" | "byte",
  ) {
    this.pool = new TargetPool(scene.getEngine(), true);
    this.blending = new StrengthBlending(scene, effects);
    const objects = (this.objects = new ObjectRenderer("bloom mesh strengths", scene, { enableClusteredLights: true }));
    objects.renderList = null;
    objects.renderParticles = false;
    objects.forceLayerMaskCheck = true;
    objects.enableOutlineRendering = false;
    objects.dontSetTransformationMatrix = true;
    objects.onInitRenderingObservable.add(() => {
      // The matrices that the scene was drawn with: asking the camera again would give this target's aspect ratio.
      const camera = objects.activeCamera;
      if (camera) scene.setTransformMatrix(camera.getViewMatrix(), scene.frameGraph ? camera.getProjectionMatrix() : (scene.getProjectionMatrix() ?? camera.getProjectionMatrix()));
    });
    objects.customRenderFunction = (opaque, alphaTested, transparent) => {
      collect(opaque, this.opaque);
      collect(alphaTested, this.opaque);
      collect(transparent, this.transparent);
    };
    objects.onAfterRenderingManagerRenderObservable.add(() => this.draw(objects.activeCamera!));
  }

  public isReady(camera: Camera | null, linear: boolean): boolean {
    this.objects.activeCamera = camera;
    this.objects.getCustomRenderList = () => this.scene.meshes;
    this.lendSceneState(linear);
    const ready = this.objects.isReadyForRendering(1, 1);
    this.loans.giveBack();
    return ready;
  }

  /** Fills in the frame's `light` and `gain`. */
  public render(frame: Frame, camera: Camera, background: Color4): void {
    const { scene, objects } = this;
    const engine = scene.getEngine();
    const viewport = engine.currentViewport;
    const target = this.targetFor(frame.scene.width, frame.scene.height);
    this.defaultStrength = frame.state.defaultMeshStrength;
    this.blending.begin(Math.max(this.strengths.largest, this.defaultStrength) || 1);
    engine.bindFramebuffer(target, 0, undefined, undefined, true);
    engine.clear(background.scaleToRef(this.defaultStrength / this.blending.unit, this.clearColor), true, true, true);

    objects.activeCamera = camera;
    objects.getCustomRenderList = this.withoutLoneInstances;
    this.lendSceneState(!frame.gammaInput);
    scene.incrementRenderId();
    scene.resetCachedMaterial();
    objects.prepareRenderList();
    objects.initRender(target.width, target.height);
    engine.setViewport(WHOLE_TARGET);
    engine.setDepthBuffer(true);
    objects.render();
    objects.finishRender();
    this.loans.giveBack();
    if (viewport) engine.setViewport(viewport);
    frame.light = target.texture!;
    frame.gain = this.blending.unit;
  }

  public endFrame(): void {
    this.blending.steps.endFrame();
    if (this.usedTargets.length < this.targets.length) {
      this.pool.keepOnly(this.usedTargets);
      this.targets.splice(0, Infinity, ...this.usedTargets);
    }
    this.usedTargets.length = 0;
  }

  public dispose(): void {
    this.pool.keepOnly([]);
    this.blending.steps.dispose();
    // Frees the effects that materials made for this pass.
    this.scene.resetDrawCache(this.objects.renderPassId);
    this.objects.dispose();
  }

  private lendSceneState(linear: boolean): void {
    const { scene, loans } = this;
    loans.lend(scene, HiddenField.intermediateRendering, true);
    if (linear) loans.lend(scene.imageProcessingConfiguration, HiddenField.applyByPostProcess, true);
    if (scene.prePassRenderer) loans.lend(scene.prePassRenderer, HiddenField.prePassEnabled, false);
  }

  private targetFor(width: number, height: number): RenderTargetWrapper {
    let target = this.targets.find((known) => known.width === width && known.height === height);
    if (!target) this.targets.push((target = this.pool.create({ width, height, format: this.format }, "bloom mesh strengths")));
    if (!this.usedTargets.includes(target)) this.usedTargets.push(target);
    return target;
  }

  private strengthOf(mesh: AbstractMesh): number {
    return this.strengths.ofMesh(mesh) ?? this.defaultStrength;
  }

  /** An instance whose strength differs from its source's cannot share that draw call. */
  private readonly withoutLoneInstances = (_pass: number, meshes: readonly AbstractMesh[] | null, count: number): AbstractMesh[] => {
    this.batched.length = this.opaque.length = this.transparent.length = 0;
    for (let i = 0; i < count; i++) {
      const mesh = meshes![i];
      if (!mesh.isAnInstance || this.strengthOf(mesh) === this.strengthOf((mesh as InstancedMesh).sourceMesh)) {
        this.batched.push(mesh);
      } else if (mesh.isEnabled() && mesh.isVisible && mesh.layerMask & this.objects.activeCamera!.layerMask) {
        drawApart(mesh);
        for (const subMesh of mesh.subMeshes) (subMesh.getMaterial()?.needAlphaBlendingForMesh(mesh) ? this.transparent : this.opaque).push(subMesh);
      }
    }
    return this.batched;
  };

  /** In Babylon's own order. */
  private draw(camera: Camera): void {
    const { scene, blending } = this;
    const distanceTo = (subMesh: SubMesh): number => Vector3.Distance(subMesh.getBoundingInfo().boundingSphere.centerWorld, camera.globalPosition);
    this.transparent.sort((a, b) => a.getMesh().alphaIndex - b.getMesh().alphaIndex || distanceTo(b) - distanceTo(a));
    for (let group = RenderingManager.MIN_RENDERINGGROUPS; group < RenderingManager.MAX_RENDERINGGROUPS; group++) {
      const clear = scene.getAutoClearDepthStencilSetup(group);
      if (group > 0 && clear?.autoClear) scene.getEngine().clear(null, false, clear.depth, clear.stencil);
      this.drawSubMeshes(this.opaque, group, false);
      for (const sprites of (scene.spritesEnabled && scene.spriteManagers) || []) {
        if (sprites.renderingGroupId !== group || !(sprites.layerMask & camera.layerMask)) continue;
        blending.forTransparent(this.defaultStrength);
        sprites.render();
      }
      this.drawParticles(camera, group);
      this.drawSubMeshes(this.transparent, group, true);
      blending.end();
    }
  }

  private drawSubMeshes(subMeshes: SubMesh[], group: number, transparent: boolean): void {
    for (const subMesh of subMeshes) {
      const mesh = subMesh.getMesh();
      if (mesh.renderingGroupId !== group) continue;
      if (transparent) this.blending.forTransparent(this.strengthOf(mesh));
      else this.blending.forOpaque(this.strengthOf(mesh));
      subMesh.render(transparent);
    }
  }

  private drawParticles(camera: Camera, group: number): void {
    for (const system of this.scene.particlesEnabled ? this.scene.particleSystems : []) {
      const emitter = system.emitter as AbstractMesh | null;
      if (system.renderingGroupId !== group || !(system.layerMask & camera.layerMask) || !system.isStarted() || !emitter || (emitter.position && !emitter.isEnabled())) continue;
      this.blending.forTransparent(this.strengths.factors.get(system) ?? this.defaultStrength);
      system.render();
    }
  }
}

function collect(from: SmartArray<SubMesh>, to: SubMesh[]): void {
  for (let i = 0; i < from.length; i++) to.push(from.data[i]);
}
