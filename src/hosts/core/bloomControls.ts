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

export interface GaussianEntry extends Gaussian<Color3> {
  get tint(): Color3;
  set tint(value: Color3 | ColorInput);
}

interface BloomMethods {
  /** Every setting, as a plain snapshot that JSON keeps. */
  readonly settings: BloomSettings;
  /** Fires when a setting has changed; for a tint changed in place, at the next frame. */
  readonly onSettingsChangedObservable: Observable<void>;
  /**
   * The glow of the view that was drawn last, in linear light before any exposure, for a pass or a material of your
   * own. It is always the same texture, and the bloom owns it. Once it has been asked for, it costs one small pass.
   */
  readonly glowTexture: BaseTexture;
  /** Changes several settings, all or nothing. */
  set(options: BloomSettingsInput): void;
  /** Like `set`, but what is not named goes back to its default. This is how to apply a preset. */
  reset(options?: BloomSettingsInput): void;
  /** Runs a console command such as `kernelSize 32`, `kernelSize` or `help`, and returns its answer. */
  command(line: string): string;
  /** Makes a mesh or a particle system glow more or less, by a factor. Null goes back to `defaultMeshStrength`. */
  setMeshStrength(target: StrengthTarget, factor: number | null): void;
  /** The strength that this very thing has been given, or null. */
  getMeshStrength(target: StrengthTarget): number | null;
  /**
   * The linear colour that a thing emits for `emissiveStrength`, whatever its material. With "own", that is the colour
   * that it shows. Null goes back to its material's emission.
   */
  setMeshEmission(target: StrengthTarget, color: ColorInput | "own" | null): void;
  /** Blurs a thing's light as if `kernelSize` were 0.1 to 10 times as large. Four different spreads can be in use. */
  setMeshSpread(target: StrengthTarget, scale: number | null): void;
  /** Multiplies the glow that falls on a thing's own pixels, from 0 to 1. At 0 it stays crisp inside any halo. */
  setMeshReceivesGlow(target: StrengthTarget, amount: number | null): void;
  /** Overrides settings while the camera is within a mesh's bounds. */
  addVolume(options: BloomVolumeOptions): BloomVolume;
  /** Overrides settings for one camera, on top of any volumes. Null removes them. */
  setCameraOverrides(camera: Camera, options: BloomOverrides | null): void;
  /** @internal */
  _status(): { readonly plan: Plan | null };
}

/** What the post-process and the frame graph task have in common: every setting as a property, and the methods. */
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
