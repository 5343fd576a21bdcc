// What a draw does to the colour, the depth and the stencil of its target.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { IStencilState } from "@babylonjs/core/States/IStencilState.js";
import { hasUnbindObservers } from "./meshData.js";

const { ALWAYS, EQUAL, KEEP, REPLACE } = Constants;

export const readsStencil = ({ enabled, func, backFunc }: IStencilState): boolean =>
  enabled && (func !== ALWAYS || backFunc !== ALWAYS);

const keepsValues = (func: number, onFail: number, onDepthFail: number, onPass: number): boolean =>
  onFail === KEEP && onDepthFail === KEEP && (onPass === KEEP || (onPass === REPLACE && func === EQUAL));

export function changesStencil(engine: AbstractEngine, stencil: IStencilState, material: Material | null): boolean {
  if (!stencil.enabled || stencil.mask === 0) return false;
  if (!keepsValues(stencil.func, stencil.opStencilFail, stencil.opDepthFail, stencil.opStencilDepthPass)) return true;
  if (material?.backFaceCulling && material.cullBackFaces) return false;
  // On WebGL, Babylon tests back faces by the front's function.
  const backFunc = engine.isWebGPU ? stencil.backFunc : stencil.func;
  return !keepsValues(backFunc, stencil.backOpStencilFail, stencil.backOpDepthFail, stencil.backOpStencilDepthPass);
}

export class BufferUse {
  public writesColor = true;
  public isBlended = false;
  public writesDepth = true;
  /** It shows where it is as near as the depth buffer or nearer, as things usually do. */
  public hasUsualDepthTest = true;
  public readsStencil = false;
  public changesStencil = false;
  /** The app's code may set any state for this draw, and we have not seen which. */
  public isUnknown = false;

  /** @param enablesAlphaMode The material has yet to set its blending. */
  public read(engine: AbstractEngine, material: Material, enablesAlphaMode: boolean): void {
    const { depthMask, depthTest, depthFunc } = engine.depthCullingState;
    const test = depthTest ? material.depthFunction || depthFunc : ALWAYS;
    const stencil = material.stencil.enabled ? material.stencil : engine.stencilState;
    this.isBlended = (enablesAlphaMode ? material.alphaMode : engine.getAlphaMode()) > Constants.ALPHA_DISABLE;
    const inheritsDepthWrite = enablesAlphaMode ? !this.isBlended : depthMask;
    const mayWriteDepth = (inheritsDepthWrite || material.forceDepthWrite) && !material.disableDepthWrite;
    this.writesColor = engine.getColorWrite() && !material.disableColorWrite;
    this.writesDepth = mayWriteDepth && depthTest && test !== EQUAL;
    this.hasUsualDepthTest = test === (engine.useReverseDepthBuffer ? Constants.GEQUAL : Constants.LEQUAL);
    this.readsStencil = readsStencil(stencil);
    this.changesStencil = changesStencil(engine, stencil, material);
    // Such an observer undoes the state before anybody can read it.
    this.isUnknown = hasUnbindObservers(material);
  }

  /** The depth buffer then tells what it hides: it writes an opaque colour exactly where it writes its depth. */
  public get isSolid(): boolean {
    return this.writesDepth && this.writesColor && !this.isBlended && this.hasUsualDepthTest && !this.isUnknown;
  }

  /** What it writes would change the outcome of its own tests. */
  public get spoilsItsTests(): boolean {
    return (this.writesDepth && !this.hasUsualDepthTest) || (this.readsStencil && this.changesStencil);
  }
}
