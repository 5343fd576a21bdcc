import type { Exhibit } from "../stage/exhibit.js";
import { byId } from "./dom.js";

/** The Inspector is several megabytes, so it is fetched when first asked for. */
export class InspectorToggle {
  private token?: { dispose(): unknown };

  get isOpen(): boolean {
    return this.token !== undefined;
  }

  async open({ scene, bloom }: Exhibit): Promise<void> {
    const { showBloomInspector } = await import("babylonjs-multi-gaussian-bloom/inspector");
    this.token = await showBloomInspector(scene, bloom);
    this.showState();
  }

  async close(): Promise<void> {
    await this.token?.dispose();
    this.token = undefined;
    this.showState();
  }

  private showState(): void {
    byId("inspector").ariaPressed = `${this.isOpen}`;
    document.body.classList.toggle("inspecting", this.isOpen);
  }
}
