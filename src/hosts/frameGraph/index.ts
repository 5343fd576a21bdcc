/**
 * The bloom as a frame graph task, and as a block of a Node Render Graph.
 * @packageDocumentation
 */
export { NodeRenderGraphMultiGaussianBloomBlock } from "./multiGaussianBloomBlock.js";
export { FrameGraphMultiGaussianBloomTask } from "./multiGaussianBloomTask.js";
