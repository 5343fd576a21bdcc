import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { FrameGraphTask } from "@babylonjs/core/FrameGraph/frameGraphTask.js";
import type { FrameGraphClearTextureTask } from "@babylonjs/core/FrameGraph/Tasks/Texture/clearTextureTask.js";
import type { FrameGraphTextureHandle } from "@babylonjs/core/FrameGraph/frameGraphTypes.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { coverageAlphaOverride } from "../../babylon/chain/overlay.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import type { BloomCore } from "../core/bloomCore.js";

const isColorClear = (task: FrameGraphTask): task is FrameGraphClearTextureTask =>
  task.getClassName() === "FrameGraphClearTextureTask" && (task as FrameGraphClearTextureTask).clearColor;

/**
 * A graph's clear colour is light. With the composite "over" it is a page instead, which does not glow and shows just
 * as it is. An exposure that adapts leaves it alone.
 */
export class GraphBackground {
  readonly #core: BloomCore;
  readonly #viewer: object;
  readonly #overrides = new TemporaryOverrides();
  readonly #cleared = new Color4();
  readonly #overrideCoverage: (overrides: TemporaryOverrides) => void;
  readonly #toClear = { hasOtherToneMapper: false, isLight: false, keepsAlpha: false };
  #clear: FrameGraphClearTextureTask | undefined;

  public constructor(core: BloomCore, viewer: object) {
    this.#core = core;
    this.#viewer = viewer;
    this.#overrideCoverage = coverageAlphaOverride(core.scene.getEngine());
    core.onEndFrameObservable.add(() => this.#overrides.restore());
    core.onDisposeObservable.add(() => this.#overrides.restore());
  }

  /** What the scene's texture has been cleared with in this frame. */
  public get clearColor(): Color4 | null {
    const clear = this.#clear;
    if (!clear?.convertColorToLinearSpace) return clear?.color ?? null;
    clear.color.toLinearSpaceToRef(this.#cleared);
    return this.#cleared;
  }

  /** Whether the bloom's source comes straight from the main object renderer. */
  public set keepsAlpha(keepsAlpha: boolean) {
    this.#toClear.keepsAlpha = keepsAlpha;
  }

  /** @param sceneTarget What the main object renderer draws into. */
  public findClear(earlierTasks: readonly FrameGraphTask[], sceneTarget: FrameGraphTextureHandle | undefined): void {
    const clears = earlierTasks.filter(isColorClear);
    const direct = clears.find(({ outputTexture }) => outputTexture === sceneTarget);
    // Other tasks may stand between the two. Among several clears, it is then not known which is the scene's.
    this.#clear = direct ?? (clears.length === 1 ? clears[0] : undefined);
  }

  /** @param isLinear The bloom is given linear light. */
  public beforeFrame(camera: Camera | null, isLinear: boolean, toneMappedLater: boolean): void {
    const core = this.#core;
    const clear = this.#clear;
    this.#overrides.restore();
    const state = core.stateFor(camera);
    const isPage = !toneMappedLater && state.composite === "over" && state.toneMapping !== "none";
    const adapts = core.adapts(camera);
    if (!clear || !isLinear || !(isPage || adapts)) return core.forgetClearColor(this.#viewer);
    if (adapts) this.#overrideCoverage(this.#overrides);
    const shown = isPage ? clear.color : this.clearColor!;
    this.#toClear.hasOtherToneMapper = toneMappedLater;
    this.#toClear.isLight = !isPage;
    this.#overrides.set(clear, "color", core.linearClearColor(this.#viewer, camera, shown, this.#toClear));
    this.#overrides.set(clear, "convertColorToLinearSpace", false);
  }
}
