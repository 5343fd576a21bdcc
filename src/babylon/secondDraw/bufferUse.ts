// What a draw does to the colour, the depth and the stencil of its target.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { IStencilState } from "@babylonjs/core/States/IStencilState.js";
import { hasLateObservers } from "./meshData.js";

const { ALWAYS, EQUAL, KEEP, REPLACE } = Constants;

export const readsStencil = ({ enabled, func }: IStencilState): boolean => enabled && func !== ALWAYS;

export function changesStencil(stencil: IStencilState): boolean {
  const { enabled, mask, func, opStencilFail, opDepthFail, opStencilDepthPass: onPass } = stencil;
  const keepsWhatPasses = onPass === KEEP || (onPass === REPLACE && func === EQUAL);
  return enabled && mask !== 0 && !(keepsWhatPasses && opStencilFail === KEEP && opDepthFail === KEEP);
}

export class BufferUse {
  public writesColor = true;
  public isBlended = false;
  public writesDepth = true;
  /** It shows where it is as near as the depth buffer or nearer, as things usually do. */
  public hasUsualDepthTest = true;
  public readsStencil = false;
  public changesStencil = false;
  /** The app's code has yet to run for this draw, and may set any state. */
  public isUnknown = false;

  /** Call when the engine has the state that the draw inherits. */
  public read(engine: AbstractEngine, mesh: Mesh, material: Material): void {
    const { depthMask, depthTest, depthFunc } = engine.depthCullingState;
    const test = depthTest ? material.depthFunction || depthFunc : ALWAYS;
    const stencil = material.stencil.enabled ? material.stencil : engine.stencilState;
    const mayWriteDepth = (depthMask || material.forceDepthWrite) && !material.disableDepthWrite;
    this.writesColor = engine.getColorWrite() && !material.disableColorWrite;
    this.isBlended = engine.getAlphaMode() > Constants.ALPHA_DISABLE;
    this.writesDepth = mayWriteDepth && depthTest && test !== EQUAL;
    this.hasUsualDepthTest = test === (engine.useReverseDepthBuffer ? Constants.GEQUAL : Constants.LEQUAL);
    this.readsStencil = readsStencil(stencil);
    this.changesStencil = changesStencil(stencil);
    this.isUnknown = hasLateObservers(mesh);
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
