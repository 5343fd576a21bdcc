import type { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import type { FrameGraphTextureHandle } from "@babylonjs/core/FrameGraph/frameGraphTypes.js";
import { NodeRenderGraphBlock } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBlock.js";
import type { NodeRenderGraphConnectionPoint } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBlockConnectionPoint.js";
import type { NodeRenderGraphBuildState } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBuildState.js";
import { NodeRenderGraphBlockConnectionPointTypes as PointTypes } from "@babylonjs/core/FrameGraph/Node/Types/nodeRenderGraphTypes.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { GRAPH_BLOCK } from "../../babylon/contracts/members.js";
import { followTypeOf } from "../../babylon/internals.js";
import { coreOf } from "../core/bloomControls.js";
import { markOriginal, seeThroughProxies } from "../core/originalHost.js";
import { BloomReader } from "../../features/serialization/bloomReader.js";
import { BloomWriter } from "../../features/serialization/bloomWriter.js";
import type { StoredBloom } from "../../features/serialization/storedForm.js";
import type { BloomSettingsInput } from "../../settings/types.js";
import { listInEditor } from "./editorListing.js";
import { FrameGraphMultiGaussianBloomTask } from "./multiGaussianBloomTask.js";

const CLASS_NAME = "NodeRenderGraphMultiGaussianBloomBlock";

/**
 * The bloom as a block of a Node Render Graph. Its settings are on `task`. A graph editor that your app opens lists the
 * block as "MultiGaussianBloom".
 *
 * @example
 * ```ts
 * scene.imageProcessingConfiguration.applyByPostProcess = true;
 *
 * const block = new NodeRenderGraphMultiGaussianBloomBlock("bloom", graph.frameGraph, scene);
 * objectsBlock.output.connectTo(block.source);
 * block.output.connectTo(graph.outputBlock.texture);
 * block.task.kernelSize = 96;
 * ```
 */
export class NodeRenderGraphMultiGaussianBloomBlock extends NodeRenderGraphBlock {
  /** @hidden */
  protected override _frameGraphTask: FrameGraphMultiGaussianBloomTask;
  readonly #home: readonly [FrameGraph, Scene];

  /**
   * Makes the block, with nothing connected to it.
   *
   * @param name The name of the block and of its task.
   * @param frameGraph The `frameGraph` of the Node Render Graph.
   * @param scene The graph's scene.
   * @param options Any settings, such as a preset.
   */
  public constructor(name: string, frameGraph: FrameGraph, scene: Scene, options: BloomSettingsInput = {}) {
    super(name, frameGraph, scene);
    markOriginal(this);
    this.#home = [frameGraph, scene];
    this._frameGraphTask = new FrameGraphMultiGaussianBloomTask(name, frameGraph, options);
    this.registerInput("source", PointTypes.AutoDetect);
    this.registerInput("target", PointTypes.AutoDetect, true);
    GRAPH_BLOCK.verify(NodeRenderGraphBlock.prototype);
    if (works("blockDependencies")) this._addDependenciesInput();
    this.registerOutput("output", PointTypes.BasedOnInput);
    this.source.addExcludedConnectionPointFromAllowedTypes(PointTypes.TextureAllButBackBuffer);
    this.target.addExcludedConnectionPointFromAllowedTypes(PointTypes.TextureAll);
    followTypeOf(this.output, () => (this.target.isConnected ? this.target : this.source), PointTypes.Texture);
  }

  /** The task that draws the bloom. It has every setting and method. */
  public override get task(): FrameGraphMultiGaussianBloomTask {
    return this._frameGraphTask;
  }

  /** The input for the scene in linear HDR. With `preserveColors`, the input may be the finished picture instead. */
  public get source(): NodeRenderGraphConnectionPoint {
    return this.inputs[0];
  }

  /** The optional input for the texture that the result is drawn into. */
  public get target(): NodeRenderGraphConnectionPoint {
    return this.inputs[1];
  }

  /** The output, which holds the picture with its glow. */
  public get output(): NodeRenderGraphConnectionPoint {
    return this.outputs[0];
  }

  /** Returns "NodeRenderGraphMultiGaussianBloomBlock". */
  public override getClassName(): string {
    return CLASS_NAME;
  }

  /** Returns the block as data for a saved graph, with the task's settings, volumes and strengths. */
  public override serialize(): object {
    return new BloomWriter(coreOf(this.task), "file").write(super.serialize());
  }

  /**
   * A second block in the same graph, which shares this block's textures.
   * @internal
   */
  public override clone(): NodeRenderGraphMultiGaussianBloomBlock {
    const clone = new NodeRenderGraphMultiGaussianBloomBlock(this.name, ...this.#home);
    clone.#read(new BloomWriter(coreOf(this.task), "clone").write(super.serialize()));
    return clone;
  }

  /** @hidden */
  public override _deserialize(stored: StoredBloom): void {
    this.#read(stored);
    coreOf(this.task).leftovers.report(this.name);
  }

  /** @hidden */
  protected override _buildBlock(state: NodeRenderGraphBuildState): void {
    super._buildBlock(state);
    this.output.value = this.task.outputTexture;
    this.task.sourceTexture = this.source.connectedPoint?.value as FrameGraphTextureHandle | undefined;
    this.task.targetTexture = this.target.connectedPoint?.value as FrameGraphTextureHandle | undefined;
  }

  /** @hidden */
  protected override _dumpPropertiesCode(): string {
    return `${super._dumpPropertiesCode()}${this._codeVariableName}.task.set(${JSON.stringify(this.task.settings)});\n`;
  }

  #read(stored: StoredBloom): void {
    const core = coreOf(this.task);
    const reader = new BloomReader(core, stored, "");
    reader.readLook();
    core.leftovers.attempt(() => super._deserialize(stored));
    reader.finish(super.serialize());
  }
}

seeThroughProxies(NodeRenderGraphMultiGaussianBloomBlock.prototype);
RegisterClass(`BABYLON.${CLASS_NAME}`, NodeRenderGraphMultiGaussianBloomBlock);
listInEditor({
  // The editor lists a name with underscores, but then cannot find its block.
  name: "MultiGaussianBloomBlock",
  menu: "Post_Processes",
  description: "Adds a glow around bright light, from several Gaussian blurs",
  // The editor's graphs draw a finished picture. In a graph that draws linear light, this setting does nothing.
  factory: (frameGraph, scene) =>
    new NodeRenderGraphMultiGaussianBloomBlock("Multi-Gaussian bloom", frameGraph, scene, { preserveColors: true }),
});
