// A hot reload runs an app's setup again, and leaves the first bloom on the camera.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Chain } from "../../babylon/internals.js";
import { quote } from "../../settings/errors.js";
import { coreOf } from "../core/bloomControls.js";
import type { BloomCore } from "../core/bloomCore.js";

const FRAMES_BETWEEN_LOOKS = 60;

/** The blooms that have their name from `clone()`, and so are meant to stand beside another. */
export const clonedBlooms = new WeakSet<PostProcess>();
/** The names that each scene has had the hint for, so that further reloads do not repeat it. */
const hintedNames = new WeakMap<Scene, Set<string>>();

function letsGlow({ things, settings }: BloomCore, mesh: AbstractMesh): boolean {
  const strength = things.strengths.ofMesh(mesh) ?? settings.state.defaultMeshStrength;
  return strength > 0 && (things.selector?.isKnownToSelect(mesh) ?? true);
}

/** An app may well give one name to several blooms or layers that each make other things glow. */
function glowTwice(first: BloomCore, second: BloomCore): boolean {
  const areLayers = Boolean(first.things.selector);
  if (!first.isActive || !second.isActive || areLayers !== Boolean(second.things.selector)) return false;
  const takesWholeView = ({ settings }: BloomCore): boolean => !areLayers && settings.state.defaultMeshStrength > 0;
  if (takesWholeView(first) && takesWholeView(second)) return true;
  return first.scene.meshes.some((mesh) => letsGlow(first, mesh) && letsGlow(second, mesh));
}

/** Tells the app once that a view is drawn through two blooms of the same name. */
export class DuplicateHint {
  #framesToWait = 0;

  /** Call as the bloom draws. By then, an app that makes the new bloom first has disposed of the old one. */
  public look(bloom: PostProcess, chain: Chain): void {
    if (this.#framesToWait-- > 0) return;
    for (let i = 0; i < chain.length; i++) {
      const other = chain[i];
      if (other && other !== bloom && other.name === bloom.name) this.#compare(bloom, other);
    }
  }

  #compare(bloom: PostProcess, other: PostProcess): void {
    this.#framesToWait = FRAMES_BETWEEN_LOOKS;
    const [core, otherCore] = [coreOf(bloom), coreOf(other) as BloomCore | undefined];
    const hinted = hintedNames.get(core.scene) ?? new Set();
    const isMeant = clonedBlooms.has(bloom) || clonedBlooms.has(other);
    if (!otherCore || isMeant || hinted.has(bloom.name) || !glowTwice(core, otherCore)) return;
    hintedNames.set(core.scene, hinted.add(bloom.name));
    Logger.Log(
      `Bloom: one view is drawn through two blooms named ${quote(bloom.name)}, so its glow is added twice. ` +
        "If a hot reload has made the second, call dispose() on the first. If you want both, give each its own name.",
    );
  }
}
