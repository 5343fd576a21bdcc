import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { BloomControls } from "../hosts/core/bloomControls.js";

/** The post-process or the frame graph task. */
export interface Bloom extends BloomControls {
  readonly name: string;
  readonly uniqueId?: number;
  inspectableCustomProperties?: IInspectable[];
}

/** What every part of the panel is given. */
export interface PanelContext {
  readonly bloom: Bloom;
  readonly scene: Scene;
}

/** By shape, not by class: a page that loads the script twice has two classes. */
export function isBloom(entity: unknown): entity is Bloom {
  return (
    typeof entity === "object" &&
    entity !== null &&
    "onSettingsChangedObservable" in entity &&
    "gaussians" in entity &&
    "_status" in entity
  );
}
