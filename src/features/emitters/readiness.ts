import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { drawsInstances, masterOf } from "../../babylon/secondDraw/drawnGroup.js";
import { overridePlainDrawing, setGlowMode } from "../../babylon/secondDraw/drawOverrides.js";
import { refractionOf } from "../../babylon/secondDraw/materials.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import type { SelectedEmission } from "./emissionSelector.js";
import type { EmitterPasses } from "./emitterPasses.js";
import { layersOf, type EmitterView } from "./emitterRules.js";
import type { ThingValues } from "./thingValues.js";
import { bufferVariantOf, emittingVariantOf, VARIANT } from "./shaderVariants.js";
import { TouchingBounds } from "./touchingBounds.js";
import { TraitsReader } from "./traitsReader.js";

interface Surface {
  readonly mesh: AbstractMesh;
  /** The one that is drawn, which for an instance is its source's. */
  readonly subMesh: SubMesh;
  readonly material: Material;
  readonly isBlended: boolean;
  readonly emits: boolean;
  readonly hasGivenValues: boolean;
  readonly readsBuffer: boolean;
  readonly selected: SelectedEmission | null;
}

function surfacesOf(scene: Scene, traits: TraitsReader, view: EmitterView): Surface[] {
  const shown = scene.meshes.filter((mesh) => masterOf(mesh).isEnabled() && masterOf(mesh).isVisible);
  return shown.flatMap((mesh) =>
    (mesh.subMeshes ?? []).flatMap((own, index) => {
      const material = own.getMaterial();
      if (!material) return [];
      const subMesh = (!own.getReplacementMesh() && own.getRenderingMesh().subMeshes[index]) || own;
      const isBlended = material.needAlphaBlendingForMesh(mesh);
      traits.readSurface(subMesh, material);
      traits.readMesh(mesh);
      const { hasGivenValues, readsBuffer, selected } = traits;
      const emits = hasGivenValues || layersOf(traits, view, isBlended) !== 0;
      return { mesh, subMesh, material, isBlended, emits, hasGivenValues, readsBuffer, selected };
    }),
  );
}

/** Whether the depth buffer alone may not tell what such a surface hides, or what hides it. */
const isUnusual = ({ material, subMesh }: Surface): boolean =>
  material.disableDepthWrite ||
  material.disableColorWrite ||
  material.depthFunction !== 0 ||
  material.stencil.enabled ||
  subMesh.getRenderingMesh().renderOutline;

/** Those that are likely to be drawn again to hide emitters. Any other starts its shader when it first has to. */
function occludersAmong(surfaces: Surface[], firstGroup: number, { activeCamera }: Scene): Surface[] {
  const touching = new TouchingBounds();
  for (const { mesh, emits, isBlended } of surfaces) {
    mesh.computeWorldMatrix();
    if (emits && !isBlended && activeCamera) touching.add(mesh, activeCamera);
  }
  const hasUnusualSolids = surfaces.some((surface) => !surface.isBlended && isUnusual(surface));
  const mayOcclude = ({ mesh, material, isBlended }: Surface): boolean =>
    isBlended ||
    hasUnusualSolids ||
    mesh.renderingGroupId > firstGroup ||
    material.zOffset !== 0 ||
    touching.touches(mesh);
  return surfaces.filter((surface) => !surface.emits && mayOcclude(surface));
}

function isSurfaceReady({ subMesh, material, selected }: Surface, variant: number): boolean {
  const mesh = subMesh.getRenderingMesh();
  const isInstanced = (mesh.hasThinInstances || drawsInstances(subMesh)) && mesh.getEngine().getCaps().instancedArrays;
  if (variant & VARIANT.ownMaterial) setGlowMode(material, true);
  const isReady = material.isReadyForSubMesh(mesh, subMesh, isInstanced);
  if (variant & VARIANT.ownMaterial) setGlowMode(material, false);
  // A shader that cannot be changed costs its mesh's glow. It must not hold up the scene.
  const hasFailed = Boolean(subMesh.effect?.getCompilationError() && subMesh.effect.allFallbacksProcessed());
  return (isReady || hasFailed) && (selected?.texture?.isReadyOrNotBlocking() ?? true);
}

/** The variants of its shader that each sub-mesh may be drawn with. Its instances share them. */
function variantsOf(surfaces: Surface[], occluders: Surface[]): Map<SubMesh, [Surface, Set<number>]> {
  const variants = new Map<SubMesh, [Surface, Set<number>]>();
  const add = (surface: Surface, variant: number): void => {
    if (!variants.has(surface.subMesh)) variants.set(surface.subMesh, [surface, new Set()]);
    variants.get(surface.subMesh)![1].add(variant);
  };
  const emitting = new Set(surfaces.filter(({ emits }) => emits).map(({ subMesh }) => subMesh));
  for (const surface of surfaces) {
    const { subMesh, material, selected, hasGivenValues } = surface;
    const perInstance = hasGivenValues && drawsInstances(subMesh) ? VARIANT.perInstance : 0;
    for (const extra of [bufferVariantOf(surface), bufferVariantOf(surface) | perInstance]) {
      if (emitting.has(subMesh)) add(surface, emittingVariantOf(subMesh, selected) | extra);
      if (refractionOf(material)) add(surface, VARIANT.refracts | extra);
    }
  }
  for (const surface of occluders) add(surface, surface.isBlended ? 0 : VARIANT.onlyHides);
  return variants;
}

/** Starts to compile the shaders of all that may be drawn again, wherever it is now. Returns whether they are ready. */
export function areEmittersReady(scene: Scene, values: ThingValues, view: EmitterView, passes: EmitterPasses): boolean {
  const traits = new TraitsReader(values);
  const outerOverrides = new TemporaryOverrides();
  const overrides = new TemporaryOverrides();
  const ask = (surface: Surface | null, variant: number, isReady: () => boolean): boolean => {
    try {
      passes.enter(overrides, surface?.subMesh ?? null, surface?.material ?? null, variant);
      return isReady();
    } finally {
      overrides.restore();
    }
  };
  try {
    // A mesh may have another material in the camera's pass.
    const { activeCamera } = scene;
    if (activeCamera) outerOverrides.set(scene.getEngine(), "currentRenderPassId", activeCamera.renderPassId);
    values.selector?.selectAgain(view.exposure);
    const surfaces = surfacesOf(scene, traits, view);
    const systems = scene.particleSystems.filter((system) => {
      traits.readParticles(system);
      return works("secondDrawOfParticles") && traits.hasGivenValues;
    });
    const emitters = [...surfaces.filter(({ emits }) => emits).map(({ mesh }) => mesh), ...systems];
    if (emitters.length === 0) return true;
    const firstGroup = emitters.reduce((first, { renderingGroupId }) => Math.min(first, renderingGroupId), Infinity);
    const variants = [...variantsOf(surfaces, occludersAmong(surfaces, firstGroup, scene)).values()];
    overridePlainDrawing(outerOverrides, scene);
    // Asking starts a compilation, so all are asked.
    return [
      ...variants.flatMap(([surface, all]) =>
        [...all].map((each) => ask(surface, each, () => isSurfaceReady(surface, each))),
      ),
      ...systems.map((system) => !system.isStarted() || ask(null, 0, () => system.isReady())),
    ].every(Boolean);
  } finally {
    outerOverrides.restore();
  }
}
