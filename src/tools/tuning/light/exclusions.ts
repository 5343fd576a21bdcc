// What keeps an emissive mesh out of the glow: a black emission, or the rules of a glow layer.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import type { LayerSelector } from "../../../hosts/glowLayer/layerSelector.js";
import { namesOf } from "../format.js";
import type { Cause } from "./causes.js";
import { largestAt } from "./colors.js";
import { layerOf, type Emitter } from "./emittersInView.js";
import type { Remedy } from "./findings.js";

function hasBlackEmission({ things }: BloomCore, mesh: AbstractMesh): boolean {
  const given = things.emissions.ofMesh(mesh);
  return Array.isArray(given) && largestAt(given) === 0;
}

function blackEmission(core: BloomCore, meshes: readonly AbstractMesh[]): Cause[] {
  if (meshes.length === 0) return [];
  const { emissions } = core.things;
  const apply = (): void => {
    emissions.setAll(meshes, null);
    // Removing it does not do for a mesh that inherits it.
    for (const mesh of meshes) if (hasBlackEmission(core, mesh)) emissions.set(mesh, "own");
  };
  const message = `setMeshEmission has made the emission of ${namesOf(meshes)} black.`;
  return [{ kind: "excluded", message, remedy: { label: `Let ${namesOf(meshes)} emit`, apply } }];
}

/** The history does not keep a layer's lists, so the remedy brings its own Undo. */
function inclusion(core: BloomCore, layer: LayerSelector, meshes: readonly AbstractMesh[]): Remedy {
  const { included, excluded, intensities, renderingGroupId } = layer;
  const ids = meshes.map(({ uniqueId }) => uniqueId);
  const unlisted = included.size > 0 || layer.excludesByDefault ? ids.filter((id) => !included.has(id)) : [];
  const listed = ids.filter((id) => excluded.has(id));
  const dimmed = [...intensities].filter(([id, intensity]) => intensity <= 0 && ids.includes(id));
  const opensGroups = meshes.some((mesh) => isInOtherGroup(layer, mesh));
  return {
    label: `Include ${namesOf(meshes)} in the layer${opensGroups ? ", with every rendering group" : ""}`,
    apply() {
      for (const id of unlisted) included.add(id);
      for (const id of listed) excluded.delete(id);
      for (const [id] of dimmed) intensities.delete(id);
      if (opensGroups) layer.renderingGroupId = -1;
      core.look.changed();
    },
    undo() {
      for (const id of unlisted) included.delete(id);
      for (const id of listed) excluded.add(id);
      for (const [id, intensity] of dimmed) intensities.set(id, intensity);
      if (opensGroups) layer.renderingGroupId = renderingGroupId;
      core.look.changed();
    },
  };
}

const isInOtherGroup = ({ renderingGroupId }: LayerSelector, mesh: AbstractMesh): boolean =>
  renderingGroupId !== -1 && mesh.renderingGroupId !== renderingGroupId;

type Rule = [keepsOut: (layer: LayerSelector, mesh: AbstractMesh) => boolean, describe: (names: string) => string];

const RULES: Rule[] = [
  [isInOtherGroup, (names) => `The layer's renderingGroupId leaves out ${names}.`],
  [
    ({ included, excluded }, { uniqueId }) => included.size === 0 && excluded.has(uniqueId),
    (names) => `addExcludedMesh keeps ${names} out of the layer.`,
  ],
  [
    ({ included, excludesByDefault }, { uniqueId }) =>
      (included.size > 0 || excludesByDefault) && !included.has(uniqueId),
    (names) => `Only the layer's included meshes glow, and addIncludedOnlyMesh was not called for ${names}.`,
  ],
  [
    ({ intensities }, { uniqueId }) => (intensities.get(uniqueId) ?? 1) <= 0,
    (names) => `setEffectIntensity has given ${names} an intensity of 0.`,
  ],
];

function layerRules(core: BloomCore, layer: LayerSelector, meshes: readonly AbstractMesh[]): Cause[] {
  const sentences = RULES.flatMap(([keepsOut, describe]) => {
    const kept = meshes.filter((mesh) => keepsOut(layer, mesh));
    return kept.length > 0 ? describe(namesOf(kept)) : [];
  });
  if (sentences.length === 0) return [];
  const kept = meshes.filter((mesh) => layer.factorOf(mesh) <= 0);
  return [{ kind: "excluded", message: sentences.join(" "), remedy: inclusion(core, layer, kept) }];
}

/** All that keeps these emitters out, but for an app's selectors. */
export function exclusionsOf(core: BloomCore, emitters: readonly Emitter[]): Cause[] {
  const layer = layerOf(core);
  const blackened = emitters.map(({ mesh }) => mesh).filter((mesh) => hasBlackEmission(core, mesh));
  // A layer knows an instance by its source.
  const sources = emitters.map(({ part }) => part.getRenderingMesh());
  return [...blackEmission(core, blackened), ...(layer ? layerRules(core, layer, sources) : [])];
}

/** Why a layer has nothing to draw, where no remedy would help. */
export function emptyLayer(layer: LayerSelector, unselected: readonly Emitter[]): Cause {
  if (unselected.length > 0) {
    const names = namesOf(unselected.map(({ mesh }) => mesh));
    return { kind: "excluded", message: `The layer's customEmissiveColorSelector gives ${names} no colour.` };
  }
  const selectors = [
    ...(layer.colorSelector ? ["customEmissiveColorSelector"] : []),
    ...(layer.textureSelector ? ["customEmissiveTextureSelector"] : []),
  ];
  const message = "Only emission glows in a glow layer, and no mesh that the layer takes shows any.";
  const hint = selectors.length > 0 ? ` Check its ${selectors.join(" and its ")}.` : "";
  return { kind: "noEmitter", message: message + hint };
}
