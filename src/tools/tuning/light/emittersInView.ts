// Where the picture shows emission. The bloom draws none while `emissiveStrength` is 0, so this is an estimate:
// a mesh emits in the blocks that its bounds cover, as far as the picture is bright enough there to show it.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Vector4 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { emissionLimitOf, texelPeakOf } from "../../../babylon/secondDraw/materials.js";
import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import type { LayerSelector } from "../../../hosts/glowLayer/layerSelector.js";
import type { Rgb } from "../../../settings/specs.js";
import { isBackdrop } from "./backdrops.js";
import { largestAt } from "./colors.js";
import type { FramePicture } from "./framePicture.js";

/** A block with less than this share of a plain material's emission shows something else. */
const LEAST_SHARE_SHOWN = 0.4;
/** Scaled to a peak of 1, two colours of about one hue differ by less in each channel. */
const HUE_TOLERANCE = 0.3;

export interface Emitter {
  readonly mesh: AbstractMesh;
  readonly part: SubMesh;
  /** It emits only to show unlit, as a sky or a GUI does. */
  readonly isBackdrop: boolean;
  /** What keeps its emission out of the glow: a rule that a remedy can lift, or the app's own selector. */
  readonly keptOutBy?: "rule" | "selector";
  /** Its emission is a StandardMaterial's, of which the picture shows no more than white. */
  readonly isClamped: boolean;
  /** Of its linear emission, before the exposure. */
  readonly peak: number;
  /** The most exposed light that its emission puts into the picture. */
  readonly light: number;
  /** Its exposed emission in each block that shows it, and the share of the block that it covers. */
  readonly blocks: readonly { readonly block: number; readonly color: Rgb; readonly share: number }[];
}

export const layerOf = ({ things }: BloomCore): LayerSelector | null => things.selector as LayerSelector | null;

export function meshesShownBy({ scene }: BloomCore, camera: Camera | null): AbstractMesh[] {
  const isShown = (mesh: AbstractMesh): boolean => mesh.isVisible && mesh.visibility > 0 && mesh.isEnabled();
  return camera ? scene.meshes.filter((mesh) => isShown(mesh) && mesh.layerMask & camera.layerMask) : [];
}

/** The blocks within the rectangle around a mesh's bounding box on the screen, and the share of each that is in it. */
export function blocksUnder(
  mesh: AbstractMesh,
  { camera, columns, rows }: FramePicture,
): [block: number, share: number][] {
  const toScreen = camera!.getViewMatrix().multiply(camera!.getProjectionMatrix());
  const { vectorsWorld } = mesh.getBoundingInfo().boundingBox;
  const corners = vectorsWorld.map((corner) => Vector4.TransformCoordinates(corner, toScreen));
  const inFront = corners.filter(({ w }) => w > 0).length;
  if (inFront === 0) return [];
  const rangeOf = (axis: "x" | "y", count: number): number[] => {
    if (inFront < corners.length) return [0, count];
    const places = corners.map((corner) => (count * (corner[axis] / corner.w + 1)) / 2);
    return [Math.max(Math.min(...places), 0), Math.min(Math.max(...places), count)];
  };
  const [[left, right], [bottom, top]] = [rangeOf("x", columns), rangeOf("y", rows)];
  const within = (first: number, from: number, to: number): number => Math.min(first + 1, to) - Math.max(first, from);
  const blocks: [number, number][] = [];
  for (let row = Math.floor(bottom); row < top; row++)
    for (let column = Math.floor(left); column < right; column++)
      blocks.push([row * columns + column, within(row, bottom, top) * within(column, left, right)]);
  return blocks;
}

/** The colour that the app has given a mesh for the glow alone, which the picture does not show. */
type Given = Rgb | "own" | undefined;

const isBlack = (given: Given): boolean => Array.isArray(given) && !(largestAt(given) > 0);

function givenEmission({ things }: BloomCore, mesh: AbstractMesh, part: SubMesh): Given {
  const given = things.emissions.ofMesh(mesh);
  if (given || !things.selector) return given;
  const selected = things.selector.select(part, part.getMaterial()!);
  if (!selected) return [0, 0, 0];
  return selected.usesOwnMaterial ? "own" : selected.color.toLinearSpace().scale(selected.gain).asArray();
}

/** What it would be given if no black emission and no list of a layer kept it out. */
function givenIfIncluded(core: BloomCore, part: SubMesh): Given {
  const [layer, mesh] = [layerOf(core), part.getRenderingMesh()];
  if (layer?.usingOwnMaterial.has(mesh.uniqueId)) return "own";
  if (!layer?.colorSelector) return undefined;
  const selected = new Color4(0, 0, 0, 1);
  layer.colorSelector(mesh, part, part.getMaterial()!, selected);
  return new Color3(selected.r, selected.g, selected.b).toLinearSpace().asArray();
}

function hasHue(colors: Float32Array, at: number, wanted: readonly number[]): boolean {
  const [peak, wantedPeak] = [largestAt(colors, at), largestAt(wanted)];
  return wanted.every((light, channel) => Math.abs(colors[at + channel] / peak - light / wantedPeak) < HUE_TOLERANCE);
}

function emitterOf(core: BloomCore, mesh: AbstractMesh, part: SubMesh, picture: FramePicture): Emitter[] {
  const material = part.getMaterial();
  if (!material) return [];
  let given = givenEmission(core, mesh, part);
  let keptOutBy: Emitter["keptOutBy"];
  if (isBlack(given)) {
    given = givenIfIncluded(core, part);
    keptOutBy = isBlack(given) ? "selector" : "rule";
    if (isBlack(given)) given = undefined;
  }
  const limit = new Color3(1, 1, 1);
  if (!given) emissionLimitOf(material, limit);
  const emission = Array.isArray(given) ? given : limit.asArray();
  const peak = largestAt(emission);
  if (!(peak > 0)) return [];
  const { exposure, drawn } = picture;
  const textures = material.getActiveTextures();
  const hasColors = mesh.useVertexColors && ["color", "instanceColor"].some((kind) => mesh.isVerticesDataPresent(kind));
  const leastShown = textures.length > 0 || hasColors ? 0 : LEAST_SHARE_SHOWN;
  const mostShown = Math.min(Math.min(peak, 1) * exposure, 1);
  const blocks = blocksUnder(mesh, picture).flatMap(([block, covered]) => {
    const [at, share] = [3 * block, Math.min(drawn.shares[block], covered)];
    if (given === "own") return { block, share, color: [...drawn.colors.subarray(at, at + 3)] as Rgb };
    const shown = given ? 1 : Math.min(largestAt(drawn.colors, at) / mostShown, 1);
    const color = emission.map((channel) => channel * exposure * shown) as Rgb;
    return shown > leastShown ? { block, color, share: given ? covered : share } : [];
  });
  const isClamped = !given && "useEmissiveAsIllumination" in material;
  // These multiply what a StandardMaterial has clamped, and may be of any brightness, so only the picture can tell.
  const mayBeLifted = !given && (hasColors || textures.some((texture) => texelPeakOf(texture) > 1));
  const light = mayBeLifted
    ? blocks.reduce((most, { block }) => Math.max(most, largestAt(drawn.colors, 3 * block)), 0)
    : Math.min(peak, isClamped ? 1 : Infinity) * exposure;
  if (blocks.length === 0) return [];
  // The bounds of a ring also cover the background that shows through it.
  const filled = blocks.filter(({ block }) => leastShown === 0 || hasHue(drawn.colors, 3 * block, emission));
  const shareOfView = filled.reduce((sum, { share }) => sum + share, 0) / drawn.shares.length;
  const isChosen = !keptOutBy && core.things.emissions.ofMesh(mesh) !== undefined;
  const backdrop = !isChosen && isBackdrop(mesh, material, picture.camera!, shareOfView);
  return [{ mesh, part, isBackdrop: backdrop, keptOutBy, isClamped, peak, light, blocks }];
}

/** The emissive backdrops that can be told with no frame. */
export function backdropsOf(core: BloomCore, camera: Camera | null): AbstractMesh[] {
  const limit = new Color3();
  return meshesShownBy(core, camera).filter((mesh) => {
    if (!mesh.material || core.things.emissions.ofMesh(mesh) || !isBackdrop(mesh, mesh.material, camera!)) return false;
    emissionLimitOf(mesh.material, limit);
    return largestAt(limit.asArray()) > 0;
  });
}

/** With those that are kept out of the glow. */
export function emittersInView(core: BloomCore, picture: FramePicture): Emitter[] {
  return meshesShownBy(core, picture.camera).flatMap((mesh) =>
    (mesh.subMeshes ?? []).flatMap((part) => emitterOf(core, mesh, part, picture)),
  );
}
