import type { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { BloomOptions, MultiGaussianBloomPostProcess } from "../../dist/index.js";
import type { OwnFiles } from "../files/sortFiles.js";

export interface SceneContext {
  readonly scene: Scene;
  readonly camera: ArcRotateCamera;
  readonly bloom: MultiGaussianBloomPostProcess;
  /** Reports loading: a share from 0 to 1, or none while that is unknown. */
  readonly progress: (task: string, share?: number) => void;
}

/** From [0, 0] at the picture's top left to [1, 1]. */
export type Pointer = readonly [number, number];

export interface SceneHandle {
  /** Poses the scene for a time in seconds, and for the pointer while that is over the picture. */
  readonly animate?: (seconds: number, pointer?: Pointer) => void;
  /** It has to be drawn again as the pointer moves, even while paused. */
  readonly followsPointer?: boolean;
  /** Takes a value of the scene's slider. */
  readonly adjust?: (value: number) => void;
  /** The value for the slider to show, where another control can change the same thing. */
  readonly read?: () => number;
}

export interface SceneSlider {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly initial: number;
}

export interface Sky {
  readonly photograph: string;
  /** With the slider at 0. */
  readonly exposure: number;
  readonly level?: number;
}

export interface SceneDefinition {
  readonly title: string;
  readonly caption: string;
  /** The bloom that suits it, used until a preset is chosen. */
  readonly look: BloomOptions;
  readonly slider?: SceneSlider;
  /** The photograph behind it, which stays when a model is opened. It goes with the exposure slider. */
  readonly sky?: Sky;
  /** If it is made of the visitor's. */
  readonly files?: OwnFiles;
  readonly build: (context: SceneContext) => SceneHandle | Promise<SceneHandle>;
}
