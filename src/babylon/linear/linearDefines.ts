import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../contracts/capabilities.js";
import { adoptConfiguration, configurationOf, viewConfigurationOf } from "./imageProcessing.js";
import { LIGHT_LIMIT } from "./lightLimit.js";
import { lookAlike, lookOfMostMaterials } from "./ownLooks.js";
import { WeakList } from "./weakList.js";

/**
 * What a bloom asks of the materials in a render pass. With "linear" they write linear light, without Babylon's clamp.
 * With "unclamped" they write what the app has chosen, and lose the clamp if that is linear light.
 */
export type PassKind = "linear" | "unclamped" | "asIs";

const { prototype } = ImageProcessingConfiguration;
/** Babylon leaves the last four as they were, and a material would compile a second linear shader on its way back. */
const LINEAR_DEFINES = {
  IMAGEPROCESSINGPOSTPROCESS: true,
  VIGNETTEBLENDMODEMULTIPLY: false,
  VIGNETTEBLENDMODEOPAQUE: false,
  SAMPLER3DGREENDEPTH: false,
  SAMPLER3DBGRMAP: false,
};

const ownLooks = new WeakSet<ImageProcessingConfiguration>();

/** A material with such a configuration tone-maps by itself, and its colours are converted as a line's are. */
export function keepsItsLook(configuration: ImageProcessingConfiguration): boolean {
  return ownLooks.has(configuration);
}

/** A configuration may serve the blooms of cameras and those of frame graphs, or several scenes. */
const askers = new WeakMap<ImageProcessingConfiguration, Set<() => PassKind>>();

function kindAskedOf(configuration: ImageProcessingConfiguration): PassKind {
  const kinds = [...askers.get(configuration)!].map((currentKind) => currentKind());
  if (kinds.includes("linear")) return keepsItsLook(configuration) ? "asIs" : "linear";
  return kinds.includes("unclamped") ? "unclamped" : "asIs";
}

function patch(configuration: ImageProcessingConfiguration): void {
  askers.set(configuration, new Set());
  configuration.prepareDefines = (defines, forPostProcess) => {
    const kind = kindAskedOf(configuration);
    // A post-process gets the defines, whoever has cleared the flag, and a material gets none.
    const argument = kind === "linear" ? Boolean(forPostProcess) === configuration.applyByPostProcess : forPostProcess;
    prototype.prepareDefines.call(configuration, defines, argument);
    if (kind === "asIs" || forPostProcess) return;
    if (kind === "linear") Object.assign(defines, LINEAR_DEFINES);
    if (defines.IMAGEPROCESSINGPOSTPROCESS && !defines.SKIPFINALCOLORCLAMP)
      Object.assign(defines, { SKIPFINALCOLORCLAMP: LIGHT_LIMIT });
  };
}

/**
 * Babylon has one flag for a whole scene, `applyByPostProcess`, which stays the app's. Materials ask their
 * configuration for their defines, and this class has it answer for the current render pass.
 */
export class LinearDefines {
  readonly #scene: Scene;
  readonly #currentKind: () => PassKind;
  readonly #patched = new WeakList<ImageProcessingConfiguration>();

  public constructor(scene: Scene, currentKind: () => PassKind) {
    this.#scene = scene;
    this.#currentKind = currentKind;
  }

  /** A material may have a configuration of its own. Returns whether any is new, or has gained or lost its own look. */
  public patchConfigurations(): boolean {
    const { materials } = this.#scene;
    let changed = false;
    if (!works("linearLight")) return false;
    adoptConfiguration(this.#scene, works("displayColors") ? lookOfMostMaterials(this.#scene) : undefined);
    const ofView = viewConfigurationOf(this.#scene);
    for (let i = -1; i < materials.length; i++) {
      const configuration = configurationOf(i < 0 ? this.#scene : materials[i]);
      if (configuration) changed = this.#follow(configuration, ofView) || changed;
    }
    return changed;
  }

  public dispose(): void {
    adoptConfiguration(this.#scene, undefined);
    for (const configuration of this.#patched.items()) {
      const others = askers.get(configuration)!;
      others.delete(this.#currentKind);
      if (others.size > 0) continue;
      askers.delete(configuration);
      Reflect.deleteProperty(configuration, "prepareDefines");
    }
  }

  #follow(configuration: ImageProcessingConfiguration, ofView: ImageProcessingConfiguration): boolean {
    const isNew = !this.#patched.has(configuration);
    if (isNew) {
      if (!askers.has(configuration)) patch(configuration);
      askers.get(configuration)!.add(this.#currentKind);
      this.#patched.add(configuration);
    }
    const leavesItToPostProcess = configuration.applyByPostProcess && configuration.isEnabled;
    const hasOwnLook = !lookAlike(configuration, ofView) && !leavesItToPostProcess && works("displayColors");
    if (hasOwnLook === ownLooks.has(configuration)) return isNew;
    ownLooks[hasOwnLook ? "add" : "delete"](configuration);
    return true;
  }
}
