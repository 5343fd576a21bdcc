export { NodeRenderGraphMultiGaussianBloomBlock } from "./multiGaussianBloomBlock.js";
export { FrameGraphMultiGaussianBloomTask } from "./multiGaussianBloomTask.js";
