// Drawing into a second target in the middle of a view, against the depth that the view has drawn so far.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { WEBGL_TARGET, WEBGPU_PREPASS } from "../contracts/members.js";
import { isWebGl } from "../contracts/verifyScene.js";
import { boundTarget } from "../internals.js";

interface PrivateTarget {
  _depthStencilBuffer?: WebGLRenderbuffer | null;
  _generateStencilBuffer: boolean;
}

const fields = (target: RenderTargetWrapper): PrivateTarget => target;
const attachmentsOf = (engine: AbstractEngine): number[] | undefined =>
  (engine as { _mrtAttachments?: number[] })._mrtAttachments;

/** Call before `borrowDepth`. */
export function verifyDepthOwner(engine: AbstractEngine, owner: RenderTargetWrapper | null): void {
  if (isWebGl(engine)) WEBGL_TARGET.verify(owner);
}

/** A render buffer or a texture. It is a new object after a resize, a change of samples or a lost context. */
export function depthOf(target: RenderTargetWrapper): object | null {
  return fields(target)._depthStencilBuffer ?? target.depthStencilTexture;
}

/** Unlike `shareDepth` alone, this leaves the owner the only one to free its depth. */
export function borrowDepth(borrower: RenderTargetWrapper, owner: RenderTargetWrapper): void {
  if (!fields(owner)._depthStencilBuffer) return borrower.setDepthStencilTexture(owner.depthStencilTexture, false);
  // Babylon goes by this to choose the attachment. An earlier owner's stencil would stay attached beside a plain depth,
  // so the borrower first shares its own buffer, which is none.
  borrower.setDepthStencilTexture(null, false);
  fields(borrower)._generateStencilBuffer = true;
  borrower.shareDepth(borrower);
  fields(borrower)._generateStencilBuffer = fields(owner)._generateStencilBuffer;
  owner.shareDepth(borrower);
  fields(borrower)._generateStencilBuffer = false;
  fields(borrower)._depthStencilBuffer = null;
}

export function disposeBorrower(borrower: RenderTargetWrapper): void {
  borrower.setDepthStencilTexture(null, false);
  borrower.dispose();
}

/** The target of a view that is being drawn, to leave and come back to. */
export class InterruptedTarget {
  readonly #engine: AbstractEngine;
  #target: RenderTargetWrapper | null = null;
  #attachments: number[] | undefined;
  #fillsTarget = false;

  public constructor(engine: AbstractEngine) {
    this.#engine = engine;
  }

  /** Call before anything else is bound, which on WebGL even attaching a depth buffer does. */
  public interrupt(fillsTarget: boolean): void {
    if (this.#target) return;
    const engine = this.#engine;
    const target = (this.#target = boundTarget(engine)!);
    this.#attachments = attachmentsOf(engine);
    this.#fillsTarget = fillsTarget;
    // The view is not finished, so resolving its samples now would be wasted.
    const { disableAutomaticMSAAResolve } = target;
    target.disableAutomaticMSAAResolve = true;
    engine.unBindFramebuffer(target, true);
    target.disableAutomaticMSAAResolve = disableAutomaticMSAAResolve;
    if (engine.isWebGPU && target.isMulti) WEBGPU_PREPASS.verify(engine);
  }

  /** With the view's own viewport. */
  public bind(target: RenderTargetWrapper, attachments?: number[]): void {
    const engine = this.#engine;
    engine.bindFramebuffer(target, 0, undefined, undefined, this.#fillsTarget);
    if (attachments?.length) engine.bindAttachments(attachments);
    // With a reverse depth, WebGPU resets the depth test as a pass begins. That must not wait for the first draw.
    if (engine.isWebGPU && engine.useReverseDepthBuffer && !engine.snapshotRendering) engine.clear(null, false, false);
  }

  public resume(): void {
    const target = this.#target;
    if (!target) return;
    this.#target = null;
    // WebGPU forgets which of the prepass's textures are being written.
    this.bind(target, this.#attachments);
  }
}
