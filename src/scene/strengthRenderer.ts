import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import { ObjectRenderer } from "@babylonjs/core/Rendering/objectRenderer.js";
import { RenderingManager } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { HiddenField } from "../passes/babylonInternals.js";
import type { Effects } from "../passes/effects.js";
import type { Frame } from "../passes/frame.js";
import { TargetPool } from "../passes/targetPool.js";
import { sortFarthestFirst } from "./drawOrder.js";
import { InstanceBatches } from "./instanceBatches.js";
import { Loans } from "./loans.js";
import type { MeshStrengths } from "./meshStrengths.js";
import { StrengthBlending } from "./strengthBlending.js";

const WHOLE_TARGET = new Viewport(0, 0, 1, 1);
const isUsed = (target: { isUsed: boolean }): boolean => target.isUsed;

/** Draws the scene a second time, with its own materials and each thing's light multiplied by its strength. */
export class StrengthRenderer {
  private readonly objects: ObjectRenderer;
  private readonly blending: StrengthBlending;
  private readonly pool: TargetPool;
  private readonly loans = new Loans();
  private readonly clearColor = new Color4();
  /** One for each size of view. */
  private targets: { texture: RenderTargetWrapper; isUsed: boolean }[] = [];
  private readonly batches: InstanceBatches;
  private readonly opaque = new SmartArray<SubMesh>(64);
  private readonly transparent = new SmartArray<SubMesh>(64);
  private defaultStrength = 1;
  private group = 0;

  public constructor(
    private readonly scene: Scene,
    private readonly strengths: MeshStrengths,
    effects: Effects,
    private readonly format: "half" | "byte",
  ) {
    this.pool = new TargetPool(scene.getEngine(), true);
    this.blending = new StrengthBlending(scene, effects);
    const blendFor = (strength: number, transparent: boolean): void => (transparent ? this.blending.forTransparent(strength) : this.blending.forOpaque(strength));
    this.batches = new InstanceBatches(scene, (mesh) => strengths.ofMesh(mesh) ?? this.defaultStrength, blendFor);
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
    objects.onBeforeRenderingManagerRenderObservable.add(() => {
      this.opaque.reset();
      this.transparent.reset();
    });
    objects.customRenderFunction = (opaque, alphaTested, transparent) => {
      this.opaque.concat(opaque);
      this.opaque.concat(alphaTested);
      this.transparent.concat(transparent);
    };
    // A WebGPU snapshot that is replayed has to see the passes that were recorded.
    for (const observable of [objects.onAfterRenderingManagerRenderObservable, objects.onFastPathRenderObservable]) observable.add(() => this.draw(objects.activeCamera!));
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
    objects.getCustomRenderList = null;
    this.lendSceneState(!frame.gammaInput);
    scene.incrementRenderId();
    scene.resetCachedMaterial();
    objects.prepareRenderList();
    objects.initRender(target.width, target.height);
    engine.setViewport(WHOLE_TARGET);
    engine.setDepthBuffer(true);
    objects.render();
    objects.finishRender();
    this.batches.endView();
    this.loans.giveBack();
    if (viewport) engine.setViewport(viewport);
    frame.light = target.texture!;
    frame.gain = this.blending.unit;
  }

  public endFrame(): void {
    this.blending.steps.endFrame();
    this.batches.endFrame();
    if (!this.targets.every(isUsed)) {
      this.targets = this.targets.filter(isUsed);
      this.pool.keepOnly(this.targets.map(({ texture }) => texture));
    }
    for (let i = 0; i < this.targets.length; i++) this.targets[i].isUsed = false;
  }

  public dispose(): void {
    this.pool.keepOnly([]);
    this.blending.steps.dispose();
    this.batches.dispose();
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
    const { targets } = this;
    let at = 0;
    while (at < targets.length && (targets[at].texture.width !== width || targets[at].texture.height !== height)) at++;
    targets[at] ??= { texture: this.pool.create({ width, height, format: this.format }, "bloom mesh strengths"), isUsed: true };
    targets[at].isUsed = true;
    return targets[at].texture;
  }

  /** In Babylon's own order. */
  private draw(camera: Camera): void {
    this.group = 0;
    sortFarthestFirst(this.transparent, camera.globalPosition);
    for (let group = RenderingManager.MIN_RENDERINGGROUPS; group < RenderingManager.MAX_RENDERINGGROUPS; group++) {
      this.drawSubMeshes(this.opaque, group, false);
      this.drawSprites(camera, group);
      this.drawParticles(camera, group);
      this.drawSubMeshes(this.transparent, group, true);
      this.blending.end();
    }
  }

  /** A rendering group clears the depth, unless it is empty. */
  private enter(group: number): void {
    if (group === this.group) return;
    this.group = group;
    const clear = this.scene.getAutoClearDepthStencilSetup(group);
    if (clear?.autoClear) this.scene.getEngine().clear(null, false, clear.depth, clear.stencil);
  }

  private drawSubMeshes(subMeshes: SmartArray<SubMesh>, group: number, transparent: boolean): void {
    for (let i = 0; i < subMeshes.length; i++) {
      const subMesh = subMeshes.data[i];
      if (subMesh.getMesh().renderingGroupId !== group) continue;
      this.enter(group);
      this.batches.draw(subMesh, transparent);
    }
  }

  private drawSprites(camera: Camera, group: number): void {
    const { spriteManagers, spritesEnabled } = this.scene;
    for (let i = 0; spritesEnabled && spriteManagers && i < spriteManagers.length; i++) {
      if (spriteManagers[i].renderingGroupId !== group || !(spriteManagers[i].layerMask & camera.layerMask)) continue;
      this.enter(group);
      this.blending.forTransparent(this.defaultStrength);
      spriteManagers[i].render();
    }
  }

  private drawParticles(camera: Camera, group: number): void {
    const { particleSystems, particlesEnabled } = this.scene;
    for (let i = 0; particlesEnabled && i < particleSystems.length; i++) {
      const system = particleSystems[i];
      const emitter = system.emitter as AbstractMesh | null;
      if (system.renderingGroupId !== group || !(system.layerMask & camera.layerMask) || !system.isStarted() || !emitter || (emitter.position && !emitter.isEnabled())) continue;
      this.enter(group);
      this.blending.forTransparent(this.strengths.factors.get(system) ?? this.defaultStrength);
      system.render();
    }
  }
}
