import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import { FrameGraphTask } from "@babylonjs/core/FrameGraph/frameGraphTask.js";
import type { FrameGraphTextureHandle } from "@babylonjs/core/FrameGraph/frameGraphTypes.js";
import type { ObjectRenderer } from "@babylonjs/core/Rendering/objectRenderer.js";
import { works } from "../../babylon/contracts/capabilities.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { followFrameGraph } from "../../babylon/frameTimeline.js";
import { boundTarget } from "../../babylon/internals.js";
import { originalCamera, originalScene, unwrap } from "../../babylon/proxies.js";
import { addControls, coreOf, setCore, type BloomControls } from "../core/bloomControls.js";
import { BloomCore } from "../core/bloomCore.js";
import { originalHost, seeThroughProxies } from "../core/originalHost.js";
import type { BloomSettingsInput } from "../../settings/types.js";
import { GraphBackground } from "./graphBackground.js";

// `addControls` defines these members.
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export interface FrameGraphMultiGaussianBloomTask extends BloomControls {}

/**
 * The bloom as a frame graph task. It has the same settings and methods as the post-process. The task keeps its own
 * inner textures, so you never have to rebuild the graph after changing a setting.
 *
 * @example
 * ```ts
 * objects.disableImageProcessing = true;
 *
 * const bloom = new FrameGraphMultiGaussianBloomTask("bloom", frameGraph, { intensity: 0.5 });
 * bloom.sourceTexture = objects.outputTexture;
 * bloom.targetTexture = backbufferColorTextureHandle;
 * frameGraph.addTask(bloom);
 * await frameGraph.buildAsync();
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class FrameGraphMultiGaussianBloomTask extends FrameGraphTask {
  /**
   * The scene in linear HDR, which is a half-float texture that was drawn with `disableImageProcessing`. With
   * `preserveColors`, the source may be the finished picture instead.
   */
  public sourceTexture: FrameGraphTextureHandle | undefined;
  /** The texture that the result is drawn into. If you set none, the task makes a texture like the source. */
  public targetTexture: FrameGraphTextureHandle | undefined;
  /** The result, for later tasks to read. */
  public readonly outputTexture: FrameGraphTextureHandle;
  /** The camera that volumes and camera overrides follow. With null, they follow the graph's main camera. */
  public camera: Camera | null = null;
  readonly #graphView = {
    renderer: undefined as ObjectRenderer | undefined,
    isLinear: () => this.#isLinear(),
    adaptation: () => (coreOf(this).adapts(this.#viewCamera()) ? coreOf(this).adaptationOf(this) : null),
  };
  readonly #frameGraph: FrameGraph;
  readonly #background: GraphBackground;
  #mainCamera: Camera | null = null;
  #laterImageProcessing: FrameGraphTask | undefined;
  #laterToneMapper: FrameGraphTask | undefined;
  #isDisposed = false;

  /**
   * Makes the task. You still have to add it to the graph.
   *
   * @param name The name that the Inspector shows.
   * @param frameGraph The graph that the task belongs to.
   * @param options Any settings, such as a preset.
   */
  public constructor(name: string, frameGraph: FrameGraph, options: BloomSettingsInput = {}) {
    const core = new BloomCore(name, originalScene(frameGraph.scene), options);
    super(name, frameGraph);
    setCore(this, core);
    this.#frameGraph = unwrap(frameGraph);
    this.outputTexture = frameGraph.textureManager.createDanglingHandle();
    core.onDisposeObservable.add(followFrameGraph(core, this.#graphView));
    this.#background = new GraphBackground(core, this);
    // The last event before the graph runs, when the frame's settings are known.
    const beforeGraph = core.scene.onBeforeRenderObservable.add(() => {
      core.look.isMuted = this.disabled;
      this.#background.beforeFrame(this.#viewCamera(), this.#isLinear(), this.#laterToneMapper?.disabled === false);
    });
    // A frame graph does not dispose of its tasks.
    const sceneDisposed = core.scene.onDisposeObservable.add(() => this.dispose());
    const graphRemoved = core.scene.onFrameGraphRemovedObservable.add((graph) => {
      // One that has only been taken off the scene's list still has its tasks.
      if (graph.uniqueId === frameGraph.uniqueId && graph.tasks.length === 0) this.dispose();
    });
    // This way is deferred. An observer that takes itself out at once makes Babylon skip the next.
    core.onDisposeObservable.add(() => {
      core.scene.onBeforeRenderObservable.remove(beforeGraph);
      core.scene.onDisposeObservable.remove(sceneDisposed);
      core.scene.onFrameGraphRemovedObservable.remove(graphRemoved);
    });
  }

  /** Returns "FrameGraphMultiGaussianBloomTask". */
  public override getClassName(): string {
    return "FrameGraphMultiGaussianBloomTask";
  }

  /** Returns whether the shaders are ready to draw the latest settings. */
  public override isReady(): boolean {
    return coreOf(this).isReady();
  }

  /**
   * The frame graph calls this while it is built.
   * @hidden
   */
  public override record(): void {
    const { sourceTexture } = this;
    if (sourceTexture === undefined) throw new Error(`Bloom: the task "${this.name}" needs a sourceTexture.`);
    const { textureManager } = this.#frameGraph;
    const tasks = this.#frameGraph.tasks.map(originalHost);
    const core = coreOf(this);
    const engine = unwrap(core.scene.getEngine());
    const like = textureManager.getTextureCreationOptions(sourceTexture);
    like.options.samples = 1;
    textureManager.resolveDanglingHandle(this.outputTexture, this.targetTexture, this.name, like);
    const laterTasks = tasks.slice(tasks.indexOf(this) + 1);
    this.#laterImageProcessing = laterTasks.find((task) => task.getClassName() === "FrameGraphImageProcessingTask");
    this.#laterToneMapper = laterTasks.find(
      (task) => task === this.#laterImageProcessing || task instanceof FrameGraphMultiGaussianBloomTask,
    );
    const objects = this.#frameGraph.findMainObjectRenderer();
    this.#graphView.renderer = unwrap(objects?.objectRenderer);
    this.#background.keepsAlpha =
      objects?.outputTexture === sourceTexture && tasks[tasks.indexOf(this) - 1] === objects;
    this.#background.findClear(tasks.slice(0, tasks.indexOf(this)), [objects?.targetTexture].flat()[0]);
    if (
      (like.options.types?.[0] ?? Constants.TEXTURETYPE_UNSIGNED_BYTE) === Constants.TEXTURETYPE_UNSIGNED_BYTE &&
      this.#isLinear()
    )
      core.warnOnce(
        "the task's sourceTexture has 8 bits, which clips HDR to 1. Make it Constants.TEXTURETYPE_HALF_FLOAT.",
      );
    this.#mainCamera = this.#frameGraph.findMainCamera();
    const view = {
      viewer: this,
      camera: this.#mainCamera,
      toneMappedLater: false,
      isOverlay: false,
      isOpaque: false,
      isClipped: false,
      clearColor: null as Color4 | null,
      alphaUse: "premultiplied" as const,
    };

    const { wrapper } = core.renderer.combine;
    const bindCombine = (): void => wrapper.bind();
    const pass = this.#frameGraph.addRenderPass(this.name);
    pass.addDependencies(sourceTexture);
    pass.setRenderTarget(this.outputTexture);
    pass.setExecuteFunc((context) => {
      if (!works("bloom")) return context.copyTexture(sourceTexture);
      const output = boundTarget(engine);
      context.setTextureSamplingMode(sourceTexture, Constants.TEXTURE_NEAREST_SAMPLINGMODE);
      // A disabled task still tone-maps, or the whole picture would turn dark when only the glow should go.
      core.look.isMuted = this.disabled;
      view.camera = this.#viewCamera();
      view.isClipped = output?.texture?.type === Constants.TEXTURETYPE_UNSIGNED_BYTE;
      view.clearColor = this.#background.clearColor;
      view.toneMappedLater = this.#laterToneMapper?.disabled === false;
      if (core.renderGlow(view, unwrap(context.getTextureFromHandle(sourceTexture)!), !this.#isLinear())) {
        if (output) engine.bindFramebuffer(output);
        else engine.restoreDefaultFramebuffer(true);
      }
      context.applyFullScreenEffect(wrapper.drawWrapper, bindCombine);
      context.restoreDefaultFramebuffer();
    });
  }

  #viewCamera(): Camera | null {
    const camera = this.camera ?? this.#mainCamera;
    return camera && originalCamera(camera);
  }

  /** Whether the source holds linear light. A graph that is built for that stays so under `preserveColors`. */
  #isLinear(): boolean {
    const { scene, shown } = coreOf(this);
    return (
      !shown.state.preserveColors ||
      this.#laterImageProcessing?.disabled === false ||
      this.#graphView.renderer?.disableImageProcessing ||
      scene.imageProcessingConfiguration.applyByPostProcess
    );
  }

  /** Frees the task's textures and shaders. Disposing of the graph or the scene does this too. */
  public override dispose(): void {
    if (!this.#isDisposed) coreOf(this).dispose();
    this.#isDisposed = true;
    super.dispose();
  }
}

seeThroughProxies(FrameGraphMultiGaussianBloomTask.prototype);
addControls(FrameGraphMultiGaussianBloomTask.prototype);
