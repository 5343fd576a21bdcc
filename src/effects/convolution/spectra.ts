import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Kernel } from "./kernel.js";
import { MOST_IDLE_TARGETS, releaseIdleTargets, type KeptTarget } from "../../render/idleTargets.js";
import type { PassRunner } from "../../render/passRunner.js";
import type { EffectFrame } from "../../render/renderEffect.js";
import { createTarget } from "../../render/targetPool.js";
import type { Placement } from "./placement.js";
import { PLACE_KERNEL, STAGE } from "./shaders.js";
import type { Transform } from "./transform.js";

interface Spectrum extends KeptTarget {
  /** Whose it is, and how that was placed. */
  kernel: Kernel | null;
  placed: string;
}

/** The kernels' spectra. Each is computed when a plan first asks for it, and plans that agree share it. */
export class Spectra {
  readonly #runner: PassRunner;
  readonly #spectra: Spectrum[] = [];

  public constructor(runner: PassRunner) {
    this.#runner = runner;
  }

  public updater(kernel: Kernel, placement: Placement, transform: Transform): (frame: EffectFrame) => InternalTexture {
    const placed = JSON.stringify([placement, transform.size]);
    const isWanted = (spectrum: Spectrum): boolean => spectrum.kernel === kernel && spectrum.placed === placed;
    return ({ nextTarget: scratch }) => {
      const found = this.#spectra.find(isWanted);
      const spectrum = found ?? this.#takeIdle(transform);
      // WebGPU's snapshot rendering replays a fixed list of passes, so there these are drawn every frame.
      if (!found || this.#runner.engine.snapshotRendering)
        this.#draw(kernel, placement, transform, [spectrum.target, scratch]);
      spectrum.kernel = kernel;
      spectrum.placed = placed;
      spectrum.idleFrames = 0;
      return spectrum.target.texture!;
    };
  }

  /** After a lost context, the targets are back but empty. */
  public forget(): void {
    for (const spectrum of this.#spectra) spectrum.kernel = null;
  }

  /** Its spectra would keep the kernel's picture in memory. */
  public forgetKernel(kernel: Kernel): void {
    for (const spectrum of this.#spectra) if (spectrum.kernel === kernel) spectrum.kernel = null;
  }

  public endFrame(): void {
    releaseIdleTargets(this.#spectra);
  }

  public dispose(): void {
    for (const { target } of this.#spectra.splice(0)) target.dispose();
  }

  #takeIdle({ size }: Transform): Spectrum {
    const [idlest] = this.#spectra
      .filter(({ target, idleFrames }) => idleFrames > 0 && target.width === size[0] && target.height === size[1])
      .sort((a, b) => b.idleFrames - a.idleFrames);
    // An animated size or angle goes round the targets that are kept.
    if (idlest && this.#spectra.length >= MOST_IDLE_TARGETS) return idlest;
    const target = createTarget(
      this.#runner.engine,
      { width: size[0], height: size[1], format: "packed" },
      "bloom glare spectrum",
    );
    this.#spectra.push({ target, kernel: null, placed: "", idleFrames: 0 });
    return this.#spectra.at(-1)!;
  }

  /** Goes to and fro between two targets, and ends in the first. */
  #draw(kernel: Kernel, placement: Placement, transform: Transform, targets: readonly RenderTargetWrapper[]): void {
    const stages = transform.forward(transform.size);
    const { texture, weight } = kernel.level(placement.level);
    const pointWeight = weight / placement.pointsPerPixel ** 2;
    const after = (drawn: number): RenderTargetWrapper => targets[(stages.length - drawn) % 2];
    const placing = { ...placement.uniforms, targetSize: transform.size, pointWeight };
    this.#runner.draw({ shader: PLACE_KERNEL, source: texture, uniforms: placing, target: after(0) });
    for (const [index, { uniforms }] of stages.entries())
      this.#runner.draw({ shader: STAGE, source: after(index).texture, uniforms, target: after(index + 1) });
  }
}
