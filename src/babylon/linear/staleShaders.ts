// A sub-mesh keeps a shader for each render pass. It is stale if it writes linear light and the pass does not, or the
// other way round, or if it clamps that light when it should not. Babylon's public means would prepare every material
// again, in every pass.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { MaterialDefines } from "@babylonjs/core/Materials/materialDefines.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { READY_DEFINES } from "../contracts/members.js";
import { stockShaderOf } from "../secondDraw/materialShaders.js";
import { NONE } from "../internals.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";
import { configurationOf } from "./imageProcessing.js";
import { LIGHT_LIMIT } from "./lightLimit.js";
import { keepsItsLook, type PassKind } from "./linearDefines.js";

/** Those of materials that were asked for all their linear light and cannot give it, such as a bare `NodeMaterial`. */
const unchangeable = new WeakSet<MaterialDefines>();

const definesOf = (subMesh: SubMesh, pass: number): MaterialDefines => subMesh._drawWrappers[pass]?.defines as never;

export function isStale(subMesh: SubMesh, pass: number, kind: PassKind): boolean {
  const defines = definesOf(subMesh, pass);
  const writesLinear: boolean | undefined = defines?.IMAGEPROCESSINGPOSTPROCESS;
  if (writesLinear === undefined) return false;
  // Most of the materials library has no image processing, and follows the app's flag by itself.
  if (defines.TONEMAPPING === undefined) return false;
  const configuration = configurationOf(subMesh.getMaterial()) ?? configurationOf(subMesh.getMesh().getScene())!;
  const ourKind = kind === "linear" && keepsItsLook(configuration) ? "asIs" : kind;
  if (ourKind === "linear" && !writesLinear) return !unchangeable.has(defines);
  if (!writesLinear) return false;
  if (ourKind !== "linear" && !(configuration.isEnabled && configuration.applyByPostProcess)) return true;
  const limit: unknown = defines.SKIPFINALCOLORCLAMP;
  return ourKind === "asIs" ? limit === LIGHT_LIMIT : limit === false && !unchangeable.has(defines);
}

/** Has its material prepare it again when it is next drawn in that pass. Returns its defines, if it still has any. */
export function markStale(subMesh: SubMesh, pass: number): MaterialDefines | undefined {
  // First, since a sub-mesh that finds that its material has changed drops its shaders.
  const isMaterialFrozen = subMesh.getMaterial()?.isFrozen;
  const defines = definesOf(subMesh, pass);
  if (!defines) return;
  const wrapper = subMesh._drawWrappers[pass]!;
  defines.markAsImageProcessingDirty();
  defines._renderId = -1;
  wrapper._forceRebindOnNextCall = true;
  if (isMaterialFrozen) wrapper._wasPreviouslyReady = false;
  return defines;
}

/** Has its material prepare it again now, for the current pass. */
export function prepareAgain(subMesh: SubMesh, pass: number, kind: PassKind): void {
  const material = subMesh.getMaterial() as (Material & { _shadersLoaded?: boolean }) | null;
  const defines = markStale(subMesh, pass);
  if (!defines || !material) return;
  // In Babylon 9.0 and before, a material whose first shader came from the cache would wait to load its text.
  if (material._shadersLoaded === false && subMesh.effect?.isReady()) material._shadersLoaded = true;
  const isReady = material.isReadyForSubMesh(subMesh.getRenderingMesh(), subMesh, Boolean(defines.INSTANCES));
  if (isReady && !defines.isDirty && stockShaderOf(material)) READY_DEFINES.verify(defines);
  if (kind !== "asIs" && !defines.isDirty && isStale(subMesh, pass, kind)) unchangeable.add(defines);
  // Its draw may yet differ from this guess, in its instances or its clip planes.
  defines.markAsImageProcessingDirty();
  defines._renderId = -1;
}

/** After `freezeActiveMeshes`, a mesh never asks its material again. */
export function isFrozen(subMesh: SubMesh): boolean {
  return Boolean(subMesh.getRenderingMesh()._instanceDataStorage?.isFrozen);
}

export function passOf(camera: Camera): number {
  return (camera.outputRenderTarget ?? camera).renderPassId;
}

/** Makes materials prepare as they would in that pass. The public setter would tell the app's observers. */
export function overridePass(overrides: TemporaryOverrides, scene: Scene, pass: number): void {
  overrides.set(scene, "_activeCamera", scene.cameras.find((camera) => passOf(camera) === pass) ?? scene.activeCamera);
  overrides.set(scene.getEngine(), "currentRenderPassId", pass);
}

/** Order-independent transparency draws a camera's transparent meshes in passes of its own. */
export function peelingPassesOf(scene: Scene): readonly number[] {
  const renderer = scene.useOrderIndependentTransparency ? scene.depthPeelingRenderer : null;
  return (renderer as { _renderPassIds?: number[] } | null)?._renderPassIds ?? NONE;
}
