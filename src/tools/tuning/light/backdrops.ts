// Skies and GUIs use emission to show unlit, and not to glow. With `emissiveStrength`, they would wash out the picture.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { coreOf } from "../../../hosts/core/bloomControls.js";
import type { Bloom } from "../bloom.js";
import { namesOf } from "../format.js";
import type { Remedy } from "./findings.js";
import { setting } from "./remedies.js";

const LEAST_SHARE_OF_VIEW = 0.4;

type Maps = Partial<Record<"emissiveTexture" | "albedoTexture" | "diffuseTexture", BaseTexture | null>>;

/** @param shareOfView How much of the view shows the mesh's emission, if that is known. */
export function isBackdrop(mesh: AbstractMesh, material: Material, camera: Camera, shareOfView = 0): boolean {
  const { emissiveTexture, albedoTexture, diffuseTexture } = material as Maps;
  if (mesh.infiniteDistance || emissiveTexture?.getClassName() === "AdvancedDynamicTexture") return true;
  // The emissive map of a room or of a model marks its lamps, however large the mesh is.
  const surface = albedoTexture ?? diffuseTexture;
  if (emissiveTexture && surface && surface.getInternalTexture() !== emissiveTexture.getInternalTexture()) return false;
  // The bounds of thin instances span the gaps between them.
  const holdsCamera = !mesh.hasThinInstances && mesh.intersectsPoint(camera.globalPosition);
  return holdsCamera || shareOfView >= LEAST_SHARE_OF_VIEW;
}

/** Raises `emissiveStrength`, and keeps the backdrops out of the glow. */
export function raisedEmission(bloom: Bloom, value: number, backdrops: readonly AbstractMesh[]): Remedy {
  const { strengths } = coreOf(bloom).things;
  const raise = setting(bloom, "emissiveStrength", value, `Raise Emissive strength to ${value}`);
  const glowing = [...new Set(backdrops)].filter((mesh) => strengths.ofMesh(mesh) !== 0);
  if (glowing.length === 0) return raise;
  return {
    label: `${raise.label}, and give ${namesOf(glowing)} a strength of 0`,
    apply() {
      strengths.setAll(
        glowing.filter((mesh) => !mesh.isDisposed()),
        0,
      );
      raise.apply();
    },
  };
}
