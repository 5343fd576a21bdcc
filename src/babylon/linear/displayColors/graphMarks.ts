import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { DisplayFinder } from "./displayColors.js";
import { ViewDisplay } from "./viewDisplay.js";

/** A frame graph takes screen colours for light. Its marks only have to undo an exposure that adapts. */
export class GraphMarks implements DisplayFinder {
  readonly #display: ViewDisplay;
  #isDrawing = false;

  public constructor(scene: Scene) {
    this.#display = new ViewDisplay(scene);
  }

  /** Call with the last frame's adaptation before each bloomed group is drawn, and with null after it. */
  public follow(adaptation: InternalTexture | null): void {
    this.#isDrawing = adaptation !== null;
    if (adaptation) this.#display.updateForMarks(adaptation);
  }

  public findDisplay(): ViewDisplay | null {
    return this.#isDrawing ? this.#display : null;
  }

  public expectDisplay(): ViewDisplay | null {
    return this.findDisplay();
  }
}
