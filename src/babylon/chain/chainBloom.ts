import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { DrawnGroup } from "../secondDraw/drawnGroup.js";
import type { ViewToClear } from "../view.js";
import type { Device } from "../../plan/types.js";
import type { BloomState } from "../../settings/types.js";

/** What this folder needs of hosts/core/shownState.ts. */
export interface Shown {
  readonly state: BloomState;
  /** Returns whether that state asks for other shaders than at the last call. */
  showLatest(): boolean;
  /** Goes back to the state that was drawn last, or else takes the latest for that. */
  settle(holds: boolean): void;
}

/** What this folder needs of hosts/core/bloomCore.ts. */
export interface FrameClient {
  readonly scene: Scene;
  readonly device: Device;
  readonly isActive: boolean;
  readonly shown: Shown;
  /** Whether any view may have emitters to draw, or depth to take, as its rendering groups are drawn. */
  readonly watchesGroups: boolean;
  /** Starts to compile what its state needs. Returns its own shaders. */
  startCompiling(): Effect[];
  stateFor(camera: Camera | null): BloomState;
  beginFrame(): void;
  beforeGroup(drawn: DrawnGroup): void;
  afterGroup(): void;
  endFrame(): void;
  linearClearColor(viewer: object, camera: Camera | null, shown: Color4, view: ViewToClear): Color4;
  /** Whether an effect will set the exposure of this camera's linear view. */
  adapts(camera: Camera | null): boolean;
  /** The stops that it added in the viewer's last frame, as shaders/glsl/stops.glsl stores them. */
  adaptationOf(viewer: object): InternalTexture;
  warnOnce(message: string): void;
}

/** What this folder needs of render/depthWriter.ts. */
export interface DepthPass {
  /** Null if the target's depth cannot be read. On WebGL it may leave another target bound. */
  read(source: RenderTargetWrapper): InternalTexture | null;
  /** Into the bound target's viewport. It leaves the engine's state changed. */
  write(depth: InternalTexture): void;
  endFrame(): void;
}

/** A bloom that runs as a post-process, in the chains of cameras or of render target textures. */
export interface ChainBloom {
  readonly postProcess: PostProcess;
  readonly core: FrameClient;
  readonly depthPass: DepthPass;
  /** Whether `samples` is still that of the canvas, since the app has not set it. */
  followsCanvas(): boolean;
}
