import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { writeOnlyDepth } from "../babylon/canvasDepth/drawState.js";
import type { DepthPass } from "../babylon/chain/chainBloom.js";
import { readableDepthOf } from "../babylon/sceneDepth.js";
import { writeDepth } from "../generated/coreShaders.js";
import { defineShader } from "../plan/shader.js";
import { DepthCopies } from "./depthCopies.js";
import { PassRunner, type PassDraw } from "./passRunner.js";

export const WRITE_DEPTH = defineShader<"source", never>({ name: "writeDepth", source: writeDepth });

/** Carries depth from one target to another. Until it is first used, it has no shader and no target. */
export class DepthWriter implements DepthPass {
  readonly #runner: PassRunner;
  readonly #copies: DepthCopies;
  readonly #draw: PassDraw;

  public constructor(scene: Scene) {
    const engine = scene.getEngine();
    this.#runner = new PassRunner(scene, "bloom depth write");
    this.#copies = new DepthCopies(engine);
    // Babylon turns depth off as it applies a pass, and binding comes after that.
    this.#draw = { shader: WRITE_DEPTH, target: null, bind: () => writeOnlyDepth(engine) };
  }

  public read(source: RenderTargetWrapper): InternalTexture | null {
    return readableDepthOf(this.#runner.engine, source, this.#copies.provide);
  }

  public write(depth: InternalTexture): void {
    this.#draw.source = depth;
    this.#runner.draw(this.#draw);
    this.#draw.source = null;
  }

  public endFrame(): void {
    this.#runner.endFrame();
    this.#copies.endFrame();
  }

  public dispose(): void {
    this.#runner.dispose();
    this.#copies.dispose();
  }
}
