// Makes the depth buffer of a target readable by a shader, and leaves that target as it was.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Engine } from "@babylonjs/core/Engines/engine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { works } from "./contracts/capabilities.js";
import * as contracts from "./contracts/members.js";

interface PrivateWebGlEngine {
  _gl: WebGL2RenderingContext;
  _bindUnboundFramebuffer(framebuffer: WebGLFramebuffer | null): void;
}

interface PrivateWebGlTarget {
  _framebuffer: WebGLFramebuffer;
  _MSAAFramebuffer: WebGLFramebuffer | null;
}

interface PrivateWebGpuEngine {
  _renderEncoder: unknown;
  _endCurrentRenderPass(): void;
  _textureHelper: { resolveMSAADepthTexture(multisampled: unknown, resolved: unknown, encoder: unknown): void };
}

interface PrivateWebGpuTexture {
  _hardwareTexture: { underlyingResource: unknown; getMSAATexture(samples: number): unknown };
}

/** Gives a target of a size and a format, to copy into. With a depth format, it has that texture and no colour. */
export type CopyProvider = (width: number, height: number, format: number) => RenderTargetWrapper;

/** Whether this engine lets a depth buffer be copied. WebGL1 does not. */
export function canReadDepth(engine: AbstractEngine): boolean {
  return engine.getCaps().texelFetch && engine.getCaps().textureFloatRender;
}

/** A target for `CopyProvider`. */
export function createDepthCopy(
  engine: AbstractEngine,
  width: number,
  height: number,
  format: number,
): RenderTargetWrapper {
  const label = "bloom depth";
  const samplingMode = Constants.TEXTURE_NEAREST_SAMPLINGMODE;
  const common = { generateDepthBuffer: false, generateMipMaps: false, samplingMode, label };
  if (format === Constants.TEXTUREFORMAT_R)
    return engine.createRenderTargetTexture(
      { width, height },
      { ...common, format, type: Constants.TEXTURETYPE_FLOAT },
    );
  const target = engine.createRenderTargetTexture({ width, height }, { ...common, noColorAttachment: true });
  const hasStencil =
    format === Constants.TEXTUREFORMAT_DEPTH24_STENCIL8 || format === Constants.TEXTUREFORMAT_DEPTH32FLOAT_STENCIL8;
  target.createDepthStencilTexture(0, false, hasStencil, 1, format, label);
  return target;
}

/** A blit needs the same format on both sides, and Babylon does not note that of a render buffer. */
function depthFormatOf(engine: PrivateWebGlEngine, framebuffer: WebGLFramebuffer): number | null {
  const gl = engine._gl;
  engine._bindUnboundFramebuffer(framebuffer);
  const ask = (attachment: number, name: number): number =>
    gl.getFramebufferAttachmentParameter(gl.FRAMEBUFFER, attachment, name);
  if (ask(gl.DEPTH_ATTACHMENT, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) === gl.NONE) return null;
  const hasStencil = ask(gl.STENCIL_ATTACHMENT, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) !== gl.NONE;
  const bits = ask(gl.DEPTH_ATTACHMENT, gl.FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE);
  if (bits === 32)
    return hasStencil ? Constants.TEXTUREFORMAT_DEPTH32FLOAT_STENCIL8 : Constants.TEXTUREFORMAT_DEPTH32_FLOAT;
  if (hasStencil) return Constants.TEXTUREFORMAT_DEPTH24_STENCIL8;
  return bits === 16 ? Constants.TEXTUREFORMAT_DEPTH16 : Constants.TEXTUREFORMAT_DEPTH24;
}

/** By framebuffer. Asking the driver in every frame would make the page wait for the GPU. */
const depthFormats = new WeakMap<WebGLFramebuffer, number | null>();

const blitMasks = new WeakMap<AbstractEngine, number>();

/** With the stencil a blit is one plain copy of memory, except under Vulkan, which copies the two apart. */
function blitMaskOf(engine: AbstractEngine, gl: WebGL2RenderingContext): number {
  if (!blitMasks.has(engine)) {
    const isVulkan = (engine as Engine).getGlInfo().renderer.includes("Vulkan");
    blitMasks.set(engine, gl.DEPTH_BUFFER_BIT | (isVulkan ? 0 : gl.STENCIL_BUFFER_BIT));
  }
  return blitMasks.get(engine)!;
}

/** On WebGL a target's depth is a render buffer, which only a blit can read. */
function copyOnWebGl(
  engine: AbstractEngine,
  target: RenderTargetWrapper,
  copyFor: CopyProvider,
): InternalTexture | null {
  const fields = engine as unknown as PrivateWebGlEngine;
  const { _MSAAFramebuffer, _framebuffer } = target as unknown as PrivateWebGlTarget;
  const source = _MSAAFramebuffer ?? _framebuffer;
  if (!depthFormats.has(source)) depthFormats.set(source, depthFormatOf(fields, source));
  const format = depthFormats.get(source);
  if (!format) return null;
  const { width, height } = target;
  const copy = copyFor(width, height, format);
  const gl = fields._gl;
  engine.bindFramebuffer(copy, 0, undefined, undefined, true);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
  gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, blitMaskOf(engine, gl), gl.NEAREST);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, (copy as unknown as PrivateWebGlTarget)._framebuffer);
  return copy.depthStencilTexture;
}

/** Babylon's public `resolveMSAADepth` fails on a target that was made with one sample and given more later. */
function resolveOnWebGpu(engine: AbstractEngine, target: RenderTargetWrapper, copyFor: CopyProvider): InternalTexture {
  const fields = engine as unknown as PrivateWebGpuEngine;
  const resolved = copyFor(target.width, target.height, Constants.TEXTUREFORMAT_R).texture!;
  const from = (target.depthStencilTexture as unknown as PrivateWebGpuTexture)._hardwareTexture;
  const to = (resolved as unknown as PrivateWebGpuTexture)._hardwareTexture;
  fields._endCurrentRenderPass();
  const multisampled = from.getMSAATexture(target.samples);
  fields._textureHelper.resolveMSAADepthTexture(multisampled, to.underlyingResource, fields._renderEncoder);
  return resolved;
}

/**
 * A texture whose red channel is what the target's depth buffer stores, or null if it has none. With MSAA, each pixel
 * has the depth of one of its samples. It may leave another target bound.
 */
export function readableDepthOf(
  engine: AbstractEngine,
  target: RenderTargetWrapper,
  copyFor: CopyProvider,
): InternalTexture | null {
  if (!engine.isWebGPU) {
    contracts.WEBGL_DEPTH_ENGINE.verify(engine);
    contracts.WEBGL_DEPTH_TARGET.verify(target);
    return works("depth") ? copyOnWebGl(engine, target, copyFor) : null;
  }
  if (!target.depthStencilTexture || target.samples === 1) return target.depthStencilTexture;
  contracts.WEBGPU_DEPTH_ENGINE.verify(engine);
  contracts.WEBGPU_DEPTH_TEXTURE.verify(target.depthStencilTexture);
  return works("depth") ? resolveOnWebGpu(engine, target, copyFor) : null;
}
