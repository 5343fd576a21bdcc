import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { HiddenField } from "../../babylon/internals.js";
import type { Effects } from "../../render/shaderCache.js";
import type { Frame } from "../../render/frame.js";
import { TargetPool } from "../../render/targetPool.js";
import { Loans } from "../../babylon/temporaryOverrides.js";
import type { MeshStrengths } from "./meshStrengths.js";
import { StrengthBlending } from "./strengthBlending.js";
import { StrengthDraws } from "./strengthDraws.js";

const WHOLE_TARGET = { x: 0, y: 0, width: 1, height: 1 };
const isUsed = (target: { isUsed: boolean }): boolean => target.isUsed;

/** Draws the scene a second time, with its own materials and each thing's light multiplied by its strength. */
export class StrengthRenderer {
  private readonly engine: AbstractEngine;
  private readonly blending: StrengthBlending;
  readonly #draws: StrengthDraws;
  readonly #pool: TargetPool;
  private readonly loans = new Loans();
  readonly #clearColor = new Color4();
  /** One for each size of view. */
  private targets: { texture: RenderTargetWrapper; isUsed: boolean }[] = [];

  public constructor(
    private readonly scene: Scene,
    private readonly strengths: MeshStrengths,
    effects: Effects,
    private readonly format: "half" | "byte",
  ) {
    this.engine = scene.getEngine();
    this.#pool = new TargetPool(this.engine, true);
    this.blending = new StrengthBlending(scene, effects);
    this.#draws = new StrengthDraws(scene, strengths, this.blending);
  }

  public isReady(): boolean {
    this.#lendSceneState(this.format === "half");
    const waiting = this.scene.meshes.filter(
      (mesh) => mesh.isEnabled() && mesh.isVisible && mesh.subMeshes?.length && !mesh.isReady(true),
    );
    this.loans.giveBack();
    return waiting.length === 0;
  }

  /** Fills in the frame's `light` and `gain`. */
  public render(frame: Frame, camera: Camera, meshes: readonly AbstractMesh[] | null, background: Color4): void {
    const { scene, engine, blending } = this;
    const viewport = engine.currentViewport;
    const target = this.#targetFor(frame.scene.width, frame.scene.height);
    const { defaultMeshStrength } = frame.state;
    blending.begin(Math.max(this.strengths.largest, defaultMeshStrength) || 1);
    engine.bindFramebuffer(target, 0, undefined, undefined, true);
    engine.clear(background.scaleToRef(defaultMeshStrength / blending.unit, this.#clearColor), true, true, true);
    engine.setViewport(WHOLE_TARGET);
    engine.setDepthBuffer(true);
    engine.setDepthWrite(true);

    this.#lendSceneState(!frame.gammaInput);
    this.loans.lend(scene, HiddenField.activeCamera, camera);
    // A chain runs while the scene's matrices are still those of its view. A frame graph has put them away.
    if (scene.frameGraph) scene.setTransformMatrix(camera.getViewMatrix(), camera.getProjectionMatrix());
    scene.incrementRenderId();
    scene.resetCachedMaterial();
    this.#draws.drawView(camera, meshes, defaultMeshStrength);
    scene.resetCachedMaterial();
    this.loans.giveBack();
    if (viewport) engine.setViewport(viewport);
    frame.light = target.texture!;
    frame.gain = blending.unit;
  }

  public endFrame(): void {
    this.blending.steps.endFrame();
    this.#draws.endFrame();
    if (!this.targets.every(isUsed)) {
      this.targets = this.targets.filter(isUsed);
      this.#pool.keepOnly(this.targets.map(({ texture }) => texture));
    }
    for (let i = 0; i < this.targets.length; i++) this.targets[i].isUsed = false;
  }

  public dispose(): void {
    this.#pool.keepOnly([]);
    this.blending.steps.dispose();
    this.#draws.dispose();
  }

  #lendSceneState(linear: boolean): void {
    const { scene, loans } = this;
    loans.lend(this.engine, "currentRenderPassId", this.#draws.renderPassId(0));
    loans.lend(scene, HiddenField.intermediateRendering, true);
    if (linear) loans.lend(scene.imageProcessingConfiguration, HiddenField.applyByPostProcess, true);
    if (scene.prePassRenderer) loans.lend(scene.prePassRenderer, HiddenField.prePassEnabled, false);
  }

  #targetFor(width: number, height: number): RenderTargetWrapper {
    const { targets } = this;
    let at = 0;
    while (at < targets.length && (targets[at].texture.width !== width || targets[at].texture.height !== height)) at++;
    targets[at] ??= {
      texture: this.#pool.create({ width, height, format: this.format }, "bloom mesh strengths"),
      isUsed: true,
    };
    targets[at].isUsed = true;
    return targets[at].texture;
  }
}
