import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { overrideActiveCamera, overrideRenderPass } from "../../babylon/secondDraw.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import type { Frame } from "../../render/frame.js";
import type { ShaderCache } from "../../render/shaderCache.js";
import { TargetPool } from "../../render/targetPool.js";
import type { MeshStrengths } from "./meshStrengths.js";
import { StrengthBlending } from "./strengthBlending.js";
import { StrengthDraws } from "./strengthDraws.js";

const WHOLE_TARGET = { x: 0, y: 0, width: 1, height: 1 };
const isUsed = (target: { isUsed: boolean }): boolean => target.isUsed;

/** Draws the scene a second time, with its own materials and each thing's light multiplied by its strength. */
export class StrengthRenderer {
  readonly #scene: Scene;
  readonly #strengths: MeshStrengths;
  readonly #format: "half" | "byte";
  readonly #engine: AbstractEngine;
  readonly #blending: StrengthBlending;
  readonly #draws: StrengthDraws;
  readonly #pool: TargetPool;
  readonly #overrides = new TemporaryOverrides();
  readonly #clearColor = new Color4();
  /** One for each size of view. */
  #targets: { texture: RenderTargetWrapper; isUsed: boolean }[] = [];

  public constructor(scene: Scene, strengths: MeshStrengths, cache: ShaderCache, format: "half" | "byte") {
    this.#scene = scene;
    this.#strengths = strengths;
    this.#format = format;
    this.#engine = scene.getEngine();
    this.#pool = new TargetPool(this.#engine, true);
    this.#blending = new StrengthBlending(scene, cache);
    this.#draws = new StrengthDraws(scene, strengths, this.#blending);
  }

  public isReady(): boolean {
    overrideRenderPass(this.#overrides, this.#scene, this.#draws.renderPassId(0), this.#format === "half");
    try {
      // Asking a mesh starts its compilation, so all are asked.
      const waiting = this.#scene.meshes.filter(
        (mesh) => mesh.isEnabled() && mesh.isVisible && mesh.subMeshes?.length && !mesh.isReady(true),
      );
      return waiting.length === 0;
    } finally {
      this.#overrides.restore();
    }
  }

  /** Fills in the frame's `light` and `gain`. */
  public render(frame: Frame, camera: Camera, meshes: readonly AbstractMesh[] | null, background: Color4): void {
    const scene = this.#scene;
    const engine = this.#engine;
    const blending = this.#blending;
    const viewport = engine.currentViewport;
    const target = this.#targetFor(frame.scene.width, frame.scene.height);
    const { defaultMeshStrength } = frame.state;
    blending.begin(Math.max(this.#strengths.largest, defaultMeshStrength) || 1);
    engine.bindFramebuffer(target, 0, undefined, undefined, true);
    engine.clear(background.scaleToRef(defaultMeshStrength / blending.unit, this.#clearColor), true, true, true);
    engine.setViewport(WHOLE_TARGET);
    engine.setDepthBuffer(true);
    engine.setDepthWrite(true);

    overrideRenderPass(this.#overrides, scene, this.#draws.renderPassId(0), !frame.gammaInput);
    overrideActiveCamera(this.#overrides, scene, camera);
    try {
      // A chain runs while the scene's matrices are still those of its view. A frame graph has reset them.
      if (scene.frameGraph) scene.setTransformMatrix(camera.getViewMatrix(), camera.getProjectionMatrix());
      scene.incrementRenderId();
      scene.resetCachedMaterial();
      this.#draws.drawView(camera, meshes, defaultMeshStrength);
    } finally {
      blending.end();
      scene.resetCachedMaterial();
      this.#overrides.restore();
      if (viewport) engine.setViewport(viewport);
    }
    frame.light = target.texture!;
    frame.gain = blending.unit;
  }

  public endFrame(): void {
    this.#blending.postProcesses.endFrame();
    this.#draws.endFrame();
    if (!this.#targets.every(isUsed)) {
      this.#targets = this.#targets.filter(isUsed);
      this.#pool.keepOnly(this.#targets.map(({ texture }) => texture));
    }
    for (let i = 0; i < this.#targets.length; i++) this.#targets[i].isUsed = false;
  }

  public dispose(): void {
    this.#pool.keepOnly([]);
    this.#blending.postProcesses.dispose();
    this.#draws.dispose();
  }

  #targetFor(width: number, height: number): RenderTargetWrapper {
    const targets = this.#targets;
    let at = 0;
    while (at < targets.length && (targets[at].texture.width !== width || targets[at].texture.height !== height)) at++;
    targets[at] ??= {
      texture: this.#pool.create({ width, height, format: this.#format }, "bloom mesh strengths"),
      isUsed: true,
    };
    targets[at].isUsed = true;
    return targets[at].texture;
  }
}
