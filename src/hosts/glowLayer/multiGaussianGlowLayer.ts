import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { IGlowLayerOptions } from "@babylonjs/core/Layers/glowLayer.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { wrongValue } from "../../settings/errors.js";
import { CORE_SETTINGS } from "../../settings/schema.js";
import { HALF_MAX } from "../../settings/specs.js";
import { isRecord } from "../../settings/validate.js";
import type { MultiGaussianBloomPostProcess } from "../camera/multiGaussianBloomPostProcess.js";
import { coreOf } from "../core/bloomControls.js";
import { createLayerBloom, toLightFactor } from "./layerBloom.js";
import { LayerSelector, type ColorSelector, type TextureSelector } from "./layerSelector.js";

const DEFAULT_BLUR_KERNEL_SIZE = 32;
/** The bloom's `kernelSize` that looks as wide as a `blurKernelSize` of 1. */
const KERNEL_SIZE_PER_BLUR = 2;
const FULL_INTENSITY = CORE_SETTINGS.intensity.default;

/** It is not kept in a `#private` member, which a proxy of the layer would lack. */
const selectorOf = ({ bloom }: MultiGaussianGlowLayer): LayerSelector =>
  coreOf(bloom).look.things.selector as LayerSelector;

function edit(layer: MultiGaussianGlowLayer, change: (selector: LayerSelector) => unknown): void {
  change(selectorOf(layer));
  coreOf(layer.bloom).look.changed();
}

function idOf(mesh: AbstractMesh): number {
  if (typeof mesh?.uniqueId !== "number") throw wrongValue("the mesh", mesh, "a mesh");
  return mesh.uniqueId;
}

function checkedNumber(name: string, value: number): number {
  if (!Number.isFinite(value)) throw wrongValue(name, value, "a number");
  return value;
}

function checkedSelector<Selector>(name: string, selector: Selector | null | undefined): Selector | null {
  if (selector && typeof selector !== "function") throw wrongValue(name, selector, "a function or null");
  return selector ?? null;
}

/**
 * A replacement for Babylon's `GlowLayer`, with the same members. Emissive materials glow, and the rest of the picture
 * stays as it is.
 *
 * @example
 * ```ts
 * import { MultiGaussianGlowLayer } from "babylonjs-multi-gaussian-bloom/glow-layer";
 *
 * const glow = new MultiGaussianGlowLayer("glow", scene);
 * glow.intensity = 0.8;
 * glow.addExcludedMesh(sky);
 * ```
 */
export class MultiGaussianGlowLayer {
  /** The post-process that draws the layer. Use it for all the other settings, and select it in the Inspector. */
  public readonly bloom: MultiGaussianBloomPostProcess;
  /** The only camera that shows the glow. With null, every active camera shows it. */
  public readonly camera: Camera | null;
  /** Fires before a glowing mesh is drawn for the glow. */
  public readonly onBeforeRenderMeshToEffect: Observable<AbstractMesh>;
  /** Fires after a glowing mesh has been drawn for the glow. */
  public readonly onAfterRenderMeshToEffect: Observable<AbstractMesh>;
  /** Fires when the layer is disposed of, by itself or with its scene. */
  public readonly onDisposeObservable = new Observable<MultiGaussianGlowLayer>();

  /**
   * Makes the layer and adds it to the scene.
   *
   * @param name The name of the layer and of its post-process.
   * @param scene The scene that glows. The default is the scene that was made last.
   * @param options The options of `GlowLayer`. The layer ignores the options that size its texture.
   */
  public constructor(
    public name: string,
    scene?: Scene,
    options: Partial<IGlowLayerOptions> = {},
  ) {
    if (!isRecord(options as unknown)) throw wrongValue("the options", options, "an object");
    const blurKernelSize = checkedNumber("blurKernelSize", options.blurKernelSize ?? DEFAULT_BLUR_KERNEL_SIZE);
    // GlowLayer's texture holds bytes, unless it is given another type.
    const selector = new LayerSelector(options.mainTextureType ? HALF_MAX : 1);
    selector.renderingGroupId = checkedNumber("renderingGroupId", options.renderingGroupId ?? -1);
    selector.excludesByDefault = Boolean(options.excludeByDefault);
    this.camera = options.camera ?? null;
    this.bloom = createLayerBloom(name, scene, this.camera, selector);
    this.onBeforeRenderMeshToEffect = selector.onBeforeDraw;
    this.onAfterRenderMeshToEffect = selector.onAfterDraw;
    this.blurKernelSize = blurKernelSize;
    coreOf(this.bloom).onDisposeObservable.add(() => {
      this.onDisposeObservable.notifyObservers(this);
      for (const observable of [this.onDisposeObservable, selector.onBeforeDraw, selector.onAfterDraw])
        observable.clear();
    });
  }

  /** Sets how bright the glow is, on the scale of `GlowLayer`. This changes the bloom's `intensity`. */
  public get intensity(): number {
    const factor = this.bloom.intensity / FULL_INTENSITY;
    // The round trip must not turn 0.5 into 0.49999999999999994.
    return Number((factor ** (1 / 2.2)).toPrecision(12));
  }

  public set intensity(value: number) {
    this.bloom.intensity = Math.min(FULL_INTENSITY * toLightFactor(checkedNumber("intensity", value)), HALF_MAX);
  }

  /** Sets how far the glow spreads. This changes the bloom's `kernelSize`, so the glow keeps its share of any view. */
  public get blurKernelSize(): number {
    return this.bloom.kernelSize / KERNEL_SIZE_PER_BLUR;
  }

  public set blurKernelSize(value: number) {
    const size = KERNEL_SIZE_PER_BLUR * checkedNumber("blurKernelSize", value);
    this.bloom.kernelSize = Math.min(Math.max(size, 0), CORE_SETTINGS.kernelSize.max);
  }

  /** Turns the glow on or off. */
  public get isEnabled(): boolean {
    return this.bloom.enabled;
  }

  public set isEnabled(value: boolean) {
    this.bloom.enabled = Boolean(value);
  }

  /** Limits the glow to the meshes of one rendering group. With -1, all groups glow. */
  public get renderingGroupId(): number {
    return selectorOf(this).renderingGroupId;
  }

  public set renderingGroupId(value: number) {
    edit(this, (selector) => (selector.renderingGroupId = checkedNumber("renderingGroupId", value)));
  }

  /** A function that chooses the colour that each mesh emits. The colour is multiplied by the emissive texture. */
  public get customEmissiveColorSelector(): ColorSelector | null {
    return selectorOf(this).colorSelector;
  }

  public set customEmissiveColorSelector(value: ColorSelector | null) {
    edit(this, (selector) => (selector.colorSelector = checkedSelector("customEmissiveColorSelector", value)));
  }

  /** A function that chooses the emissive texture of each mesh, in place of the texture of its material. */
  public get customEmissiveTextureSelector(): TextureSelector | null {
    return selectorOf(this).textureSelector;
  }

  public set customEmissiveTextureSelector(value: TextureSelector | null) {
    edit(this, (selector) => (selector.textureSelector = checkedSelector("customEmissiveTextureSelector", value)));
  }

  /** Returns "MultiGaussianGlowLayer". */
  public getClassName(): string {
    return "MultiGaussianGlowLayer";
  }

  /** Returns whether the layer's shaders are ready. */
  public isReady(): boolean {
    return this.bloom.isReady();
  }

  /** Returns whether the layer is enabled and lets any mesh glow. */
  public shouldRender(): boolean {
    const { excludesByDefault, included } = selectorOf(this);
    return this.isEnabled && !(excludesByDefault && included.size === 0);
  }

  /** Keeps a mesh from glowing. The mesh still hides the glowing things behind it. */
  public addExcludedMesh(mesh: AbstractMesh): void {
    edit(this, ({ excluded }) => excluded.add(idOf(mesh)));
  }

  /** Undoes `addExcludedMesh`. */
  public removeExcludedMesh(mesh: AbstractMesh): void {
    edit(this, ({ excluded }) => excluded.delete(idOf(mesh)));
  }

  /** Adds a mesh to the list of included meshes. While that list is not empty, only its meshes glow. */
  public addIncludedOnlyMesh(mesh: AbstractMesh): void {
    edit(this, ({ included }) => included.add(idOf(mesh)));
  }

  /** Undoes `addIncludedOnlyMesh`. */
  public removeIncludedOnlyMesh(mesh: AbstractMesh): void {
    edit(this, ({ included }) => included.delete(idOf(mesh)));
  }

  /** Pass true to keep everything from glowing until a mesh is included. */
  public setExcludedByDefault(value: boolean): void {
    edit(this, (selector) => (selector.excludesByDefault = Boolean(value)));
  }

  /** Returns whether the lists of meshes and the rendering group let this mesh glow. */
  public hasMesh(mesh: AbstractMesh): boolean {
    idOf(mesh);
    return selectorOf(this).has(mesh);
  }

  /** Multiplies the colour that one mesh emits. */
  public setEffectIntensity(mesh: AbstractMesh, intensity: number): void {
    edit(this, ({ intensities }) => intensities.set(idOf(mesh), checkedNumber("the effect intensity", intensity)));
  }

  /** Returns the value that `setEffectIntensity` has set for this mesh, or 1. */
  public getEffectIntensity(mesh: AbstractMesh): number {
    return selectorOf(this).intensities.get(idOf(mesh)) ?? 1;
  }

  /** Makes a mesh emit whatever colour its material draws. */
  public referenceMeshToUseItsOwnMaterial(mesh: AbstractMesh): void {
    idOf(mesh);
    edit(this, (selector) => selector.useOwnMaterial(mesh));
  }

  /** Undoes `referenceMeshToUseItsOwnMaterial`. */
  public unReferenceMeshFromUsingItsOwnMaterial(mesh: AbstractMesh): void {
    edit(this, ({ usingOwnMaterial }) => usingOwnMaterial.delete(idOf(mesh)));
  }

  /** Takes the glow off every camera, and frees its textures and shaders. */
  public dispose(): void {
    this.bloom.dispose();
  }
}
