import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { hasOnlyBlooms } from "../chain/chainOrder.js";
import type { SceneBloom, SceneBlooms } from "../chain/sceneBlooms.js";
import { boundTarget } from "../internals.js";
import type { DepthWatch } from "./depthWatch.js";
import { OwedDepth } from "./owedDepth.js";

/** Finds the views of one scene that would have left their depth in the canvas, or in a camera's output. */
export class CanvasDepth {
  readonly #scene: Scene;
  readonly #blooms: SceneBlooms;
  readonly #watch: DepthWatch;
  /** In the order of the blooms' list. */
  readonly #owed: OwedDepth[] = [];
  /** That of the chain which is running, and the pass that ends that chain. */
  #current: OwedDepth | null = null;
  #lastPass: PostProcess | null = null;

  public constructor(scene: Scene, blooms: SceneBlooms, watch: DepthWatch) {
    this.#scene = scene;
    this.#blooms = blooms;
    this.#watch = watch;
  }

  /** Call when the bloom has joined the list. */
  public add({ depthPass }: SceneBloom): void {
    this.#owed.push(new OwedDepth(this.#scene, this.#watch, depthPass));
  }

  /** Call before the bloom leaves the list. */
  public remove(bloom: SceneBloom): void {
    this.#owed.splice(this.#blooms.list.indexOf(bloom), 1)[0].forget();
    this.#current = this.#lastPass = null;
  }

  public beginFrame(): void {
    for (let i = 0; i < this.#owed.length; i++) this.#owed[i].beginFrame();
  }

  public forget(): void {
    for (let i = 0; i < this.#owed.length; i++) this.#owed[i].forget();
  }

  /** Call while the target that the scene was drawn into is still bound. */
  public beforeChain(): void {
    const { list } = this.#blooms;
    const source = boundTarget(this.#scene.getEngine());
    this.#current = this.#lastPass = null;
    // A prepass would have kept the depth from the canvas too, as any other pass does.
    if (!source || this.#scene.prePass) return;
    for (let i = 0; i < list.length; i++) {
      const { postProcess, view } = list[i];
      if (postProcess.inputTexture !== source || !view?.camera || view.texture || !hasOnlyBlooms(view.chain)) continue;
      this.#current = this.#owed[i];
      this.#lastPass = this.#blooms.lastIn(view.chain)?.postProcess ?? null;
      this.#current.beforeChain(view.camera, source);
    }
  }

  /** On WebGPU, turning the depth test off does not stop the write, so the combine would hide all that follows. */
  public beforeCombine(): void {
    this.#scene.getEngine().setDepthWrite(false);
  }

  public afterCombine(postProcess: PostProcess): void {
    if (postProcess !== this.#lastPass) return;
    this.#current!.afterChain();
    this.#current = this.#lastPass = null;
  }
}
