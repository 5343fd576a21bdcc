import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Observable } from "@babylonjs/core/Misc/observable.js";
import "../../effects/builtIn.js";
import type { EffectMethods } from "../../effects/bloomEffect.js";
import { onEffectRegistered, registeredEffects } from "../../effects/registry.js";
import { runCommand } from "../../features/console/commands.js";
import type { StrengthTarget } from "../../features/emitters/objectValues.js";
import type { BloomVolume, BloomVolumeOptions } from "../../features/volumes/volumes.js";
import type { Plan } from "../../plan/types.js";
import { optionNames, specOf } from "../../settings/registry.js";
import type { NumberSpec } from "../../settings/specs.js";
import type {
  BloomOverrides,
  BloomSettings,
  BloomSettingsInput,
  ColorInput,
  Gaussian,
  GaussianInput,
  SettingProperties,
} from "../../settings/types.js";
import type { BloomCore } from "./bloomCore.js";
import { cores } from "./cores.js";
import { markOriginal, originalHost } from "./originalHost.js";

/** One entry of `bloom.gaussians`. Assigning to one of its fields changes the bloom. */
export interface GaussianEntry extends Gaussian<Color3> {
  /** Colours this Gaussian's part of the glow. */
  get tint(): Color3;
  set tint(value: Color3 | ColorInput);
}

interface BloomMethods {
  /** A snapshot of every setting, as plain data that survives JSON. Changing the snapshot does not change the bloom. */
  readonly settings: BloomSettings;
  /** Fires after a setting has changed. If you change a tint in place, it fires at the next frame. */
  readonly onSettingsChangedObservable: Observable<void>;
  /**
   * The glow of the view that was drawn last, for a pass or a material of your own. It holds linear light before any
   * exposure. The bloom owns the texture, and always returns the same one. From its first use on, it costs one small
   * pass for each view.
   */
  readonly glowTexture: BaseTexture;
  /**
   * Changes several settings at once. If one of them is wrong, this throws and changes nothing.
   *
   * @example
   * ```ts
   * bloom.set({ threshold: 2, knee: 0.2 });
   * ```
   */
  set(options: BloomSettingsInput): void;
  /**
   * Applies these settings, and returns all the others to their defaults. Use it to apply a preset.
   *
   * @example
   * ```ts
   * bloom.reset(BloomPresets.cinematic);
   * ```
   */
  reset(options?: BloomSettingsInput): void;
  /**
   * Runs a console command, and returns its answer. `kernelSize 32` changes a setting, `kernelSize` reads it, and
   * `help` lists the commands. A wrong command throws.
   */
  command(line: string): string;
  /**
   * Makes a mesh or a particle system glow more or less. The thing itself looks the same.
   *
   * @param factor The bloom multiplies the thing's light by this number, from 0 to 1000, before the threshold. Null
   * goes back to `defaultMeshStrength`.
   * @example
   * ```ts
   * bloom.setMeshStrength(sign, 5);
   * bloom.setMeshStrength(sun, 0);
   * ```
   */
  setMeshStrength(target: StrengthTarget, factor: number | null): void;
  /**
   * Returns the strength that was set on this target itself, or null if it has none. A parent's strength does not
   * count.
   */
  getMeshStrength(target: StrengthTarget): number | null;
  /**
   * Sets the colour that a thing emits, whatever its material is. Emission glows only while `emissiveStrength` is above
   * 0.
   *
   * @param color A linear colour, or "own" for the colour that the thing shows. Null goes back to the material's
   * emission.
   */
  setMeshEmission(target: StrengthTarget, color: ColorInput | "own" | null): void;
  /**
   * Makes the glow of one thing wider or narrower. At most four different spreads can be in use at once.
   *
   * @param scale The thing's light is blurred as if `kernelSize` were this many times as large, from 0.1 to 10. Null
   * goes back to 1.
   */
  setMeshSpread(target: StrengthTarget, scale: number | null): void;
  /**
   * Sets how much glow falls on a thing's own pixels. The glow that the thing gives does not change.
   *
   * @param amount A factor from 0 to 1. At 0 the thing stays crisp inside any glow. Null goes back to 1.
   */
  setMeshReceivesGlow(target: StrengthTarget, amount: number | null): void;
  /**
   * Overrides settings while the camera is inside the bounding box of a mesh.
   *
   * @example
   * ```ts
   * const volume = bloom.addVolume({ mesh: cellar, settings: { intensity: 1 }, blendDistance: 2 });
   * ```
   */
  addVolume(options: BloomVolumeOptions): BloomVolume;
  /** Overrides settings for one camera, on top of any volumes. Pass null to remove the camera's overrides. */
  setCameraOverrides(camera: Camera, options: BloomOverrides | null): void;
  /** @internal */
  _status(): { readonly plan: Plan | null };
}

/**
 * The members that the post-process and the frame graph task share. Every setting is a property, and assigning a wrong
 * value throws. Use this type for code that works with either kind of bloom.
 */
export interface BloomControls extends BloomMethods, EffectMethods, SettingProperties<Color3> {
  // These take more than they give, which a mapped type cannot say. They inherit their documentation.
  get tint(): Color3;
  set tint(value: ColorInput);
  get tintSmall(): Color3;
  set tintSmall(value: ColorInput);
  get tintMedium(): Color3;
  set tintMedium(value: ColorInput);
  get tintLarge(): Color3;
  set tintLarge(value: ColorInput);
  get starburstTint(): Color3;
  set starburstTint(value: ColorInput);
  get gaussians(): readonly GaussianEntry[];
  set gaussians(value: readonly GaussianInput[]);
}

/** Call from the host's constructor. */
export function setCore(host: object, core: BloomCore): void {
  markOriginal(host);
  cores.set(host, core);
  core.onSettingsAddedObservable.add(() => adoptEarlyValues(host));
}

/** Assigning a setting before its effect is imported makes a plain property, which would hide the setting for good. */
function adoptEarlyValues(host: object): void {
  for (const name of optionNames()) {
    const early = Object.getOwnPropertyDescriptor(host, name);
    if (!early?.writable) continue;
    Reflect.deleteProperty(host, name);
    try {
      Reflect.set(host, name, early.value);
    } catch (error) {
      // Throwing here would fail the import.
      Logger.Error((error as Error).message);
    }
  }
}

export function coreOf(host: object): BloomCore {
  return cores.get(originalHost(host))!;
}

export const sharedMethods: BloomMethods = {
  get settings() {
    return coreOf(this).settings.snapshot;
  },
  get onSettingsChangedObservable() {
    return coreOf(this).settings.onChangedObservable;
  },
  get glowTexture() {
    return coreOf(this).glowTexture;
  },
  set(options) {
    coreOf(this).settings.set(options);
  },
  reset(options = {}) {
    const { settings, leftovers } = coreOf(this);
    settings.set(options, true);
    leftovers.forget(settings);
  },
  command(line) {
    return runCommand(this, line);
  },
  setMeshStrength(target, factor) {
    coreOf(this).things.strengths.set(target, factor);
  },
  getMeshStrength(target) {
    return coreOf(this).things.strengths.own(target);
  },
  setMeshEmission(target, color) {
    coreOf(this).things.emissions.set(target, color);
  },
  setMeshSpread(target, scale) {
    coreOf(this).things.spreads.set(target, scale);
  },
  setMeshReceivesGlow(target, amount) {
    coreOf(this).things.receivedGlows.set(target, amount);
  },
  addVolume(options) {
    return coreOf(this).volumes.add(options);
  },
  setCameraOverrides(camera, options) {
    coreOf(this).volumes.setOverrides(camera, options);
  },
  _status() {
    return { plan: coreOf(this).renderer.latestPlan };
  },
};

function addSettingProperties(prototype: object): void {
  for (const name of optionNames()) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get() {
        return coreOf(this).settings.get(name);
      },
      set(value: unknown) {
        const { settings, scene } = coreOf(this);
        // An animation of a whole number passes through fractions, which would be refused.
        const isOurs = ({ target }: { target: unknown }): boolean => originalHost(target) === originalHost(this);
        const rounds = (specOf(name) as NumberSpec).integer && scene.animatables?.some(isOurs);
        settings.set({ [name]: rounds ? Math.round(value as number) : value });
      },
    });
  }
}

function addEffectMethods(prototype: object): void {
  for (const [name, method] of registeredEffects.flatMap((effect) => Object.entries(effect.methods ?? {}))) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      writable: true,
      value(...values: never[]) {
        return method(coreOf(this), ...values);
      },
    });
  }
}

/** The two hosts extend different Babylon classes, so they cannot inherit these. A host's own method stays. */
export function addControls(prototype: object): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(sharedMethods))) {
    if (!Object.hasOwn(prototype, name)) Object.defineProperty(prototype, name, { ...descriptor, enumerable: false });
  }
  const addOfEffects = (): void => {
    addSettingProperties(prototype);
    addEffectMethods(prototype);
  };
  addOfEffects();
  onEffectRegistered.add(addOfEffects);
}
