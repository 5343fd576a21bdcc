import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { readWithoutWaiting } from "../../../babylon/internals.js";
import { readExposureAsync } from "../../../effects/autoExposure/reading.js";
import { bytes as meterBytes, colors, measure, sparkle } from "../../../generated/meterShaders.js";
import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import { extent } from "../../../plan/grid.js";
import type { Shader } from "../../../plan/shader.js";
import type { Frame } from "../../../render/frame.js";
import { PassRunner } from "../../../render/passRunner.js";
import type { Defines } from "../../../render/shaderCache.js";
import { createTarget } from "../../../render/targetPool.js";
import { bindThreshold, preservesColors, setThresholdDefines } from "../../../render/thresholdUniforms.js";
import { conditionsOf, type FramePicture } from "./framePicture.js";
import { isSteadied, polishedMaterials } from "./polished.js";
import {
  colorsOf,
  frameLightOf,
  highlightsOf,
  sparkleOf,
  spotLightOf,
  type FrameLight,
  type Sparkle,
  type SpotLight,
} from "./readings.js";

const includes = { meterBytes };
const BLOCKS: Shader = { name: "meterBlocks", source: measure, includes };
const SPOT: Shader = { name: "meterSpot", source: measure, includes, defines: { SPOT: 1 } };
const MEANS: Shader = { name: "meterMeans", source: colors, includes, defines: { MEAN: 1 } };
const HIGHLIGHTS: Shader = { name: "meterHighlights", source: colors, includes };
const SPARKLE: Shader = { name: "meterSparkle", source: sparkle, includes };

const BLOCKS_ACROSS = 160;
/** Its pixels are counted in one byte. Must match the shaders. */
const LARGEST_BLOCK = 15;
const NO_THRESHOLD = { threshold: 0, knee: 0, thresholdMode: "knee", maxBrightness: 1e9 } as const;

export interface Reading extends FrameLight {
  readonly picture: FramePicture;
  /** The bloom takes linear light, and was given 8 bits. */
  readonly isClipped: boolean;
  readonly spot?: SpotLight;
  /** It is measured only while something polished is in view, and nothing steadies the glow. */
  readonly sparkle?: Sparkle;
  /** What the bloom adds to the scene's exposure, in stops. */
  readonly exposure: number;
  /** With auto exposure, the ends of the light that it has averaged, as the threshold sees them. */
  readonly meteredRange?: readonly number[];
  readonly showsAboveWhite: boolean;
}

export interface Request {
  /** With none, the first view that is drawn. */
  readonly camera?: Camera;
  /** From [0, 0] at the view's lower left to [1, 1]. */
  readonly spot?: readonly [number, number];
}

/** Measures what a bloom's bright pass reads, into small images that are read back without waiting for the GPU. */
export class LightMeter {
  readonly #core: BloomCore;
  readonly #runner: PassRunner;
  readonly #targets: RenderTargetWrapper[] = [];
  #isDisposed = false;

  public constructor(core: BloomCore) {
    this.#core = core;
    this.#runner = new PassRunner(core.scene, "bloom meter");
  }

  /** Of the next frame. Null if that cannot be read, or if `signal` comes first. One read at a time. */
  public read({ camera, spot }: Request, signal: AbortSignal): Promise<Reading | null> {
    const core = this.#core;
    const { scene } = core;
    const engine = scene.getEngine();
    // WebGPU would replay its snapshot without these draws.
    const { snapshotRendering } = engine;
    if (snapshotRendering) engine.snapshotRendering = false;
    return new Promise<Reading | null>((resolve) => {
      let readBack: (() => Promise<Reading | null>) | undefined;
      const drawn = core.onViewDrawnObservable.add((frame) => {
        const viewer = frame.viewer as Camera;
        if (!camera || viewer === camera || viewer.rigParent === camera) readBack ??= this.#draw(frame, spot);
      });
      core.renderer.meters++;
      const ended = scene.onAfterRenderObservable.add(() => readBack && stop(readBack()));
      const stop = (reading: Promise<Reading | null> | null): void => {
        core.onViewDrawnObservable.remove(drawn);
        core.renderer.meters--;
        scene.onAfterRenderObservable.remove(ended);
        signal.removeEventListener("abort", callOff);
        // Not within the engine's frame, of which it would record only the rest.
        if (snapshotRendering) queueMicrotask(() => (engine.snapshotRendering = true));
        resolve(reading);
      };
      const callOff = (): void => stop(null);
      signal.addEventListener("abort", callOff);
    });
  }

  public dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    for (const target of this.#targets) target?.dispose();
    this.#runner.dispose();
  }

  /** Returns what reads the result, once the frame is over. */
  #draw(frame: Frame, spot: Request["spot"]): () => Promise<Reading | null> {
    const { width, height } = frame.light;
    const block = Math.min(Math.ceil(Math.max(width, height) / BLOCKS_ACROSS), LARGEST_BLOCK);
    const size = [Math.ceil(width / block), Math.ceil(height / block)];
    const exposure = preservesColors(frame) ? 1 : frame.exposure;
    // The bloom does not read a preserved picture that cannot reach the threshold.
    const sceneWeight = (frame.state.defaultMeshStrength * exposure) / (frame.exposure || 1);
    const layers = {
      lightLayer: frame.meteredLayer ?? frame.lightLayer,
      emissionLayer: null,
      readsOnlyEmission: false,
    };
    const weighed = { ...frame, ...layers, sceneWeight, state: { ...frame.state, ...NO_THRESHOLD } };
    const drawn: Frame = {
      ...weighed,
      lightLayer: null,
      gain: 1,
      sceneWeight: exposure / (frame.exposure || 1),
      state: { ...weighed.state, composite: "add" },
    };
    const pixel = [width, height].map((side, axis) => Math.min(Math.floor(side * (spot?.[axis] ?? 0)), side - 1));
    const measured = [...pixel, block];
    const maySparkle = !isSteadied(frame.state) && polishedMaterials(this.#core.scene).length > 0;
    const passes: [shader: Shader, of: Frame, isWanted: boolean][] = [
      [BLOCKS, weighed, true],
      [MEANS, frame, true],
      [HIGHLIGHTS, weighed, true],
      [HIGHLIGHTS, drawn, true],
      [SPOT, weighed, spot !== undefined],
      [SPOT, frame, spot !== undefined],
      [SPARKLE, frame, maySparkle],
    ];
    this.#runner.endFrame();
    const targets = passes.map(([shader, of, isWanted], index) =>
      isWanted ? this.#drawPass(index, shader, shader === SPOT ? [3, 1] : size, of, measured) : undefined,
    );
    const conditions = conditionsOf(this.#core, frame);
    const { adapts, camera, state } = frame;
    const compensation = Math.log2(frame.compensation);
    const strength = state.defaultMeshStrength;
    const facts = {
      showsAboveWhite: frame.showsAboveWhite && !frame.gammaInput && !frame.toneMappedLater,
      isClipped: !frame.gammaInput && frame.scene.type === Constants.TEXTURETYPE_UNSIGNED_BYTE,
    };
    return async () => {
      // By then, WebGPU has submitted the frame.
      await null;
      if (this.#isDisposed || this.#core.scene.isDisposed) return null;
      // A lost context answers nothing.
      const reads = targets.map(
        (target) => target && readWithoutWaiting(this.#runner.engine, target).catch(() => null),
      );
      const adapting = adapts ? readExposureAsync(this.#core, camera ?? undefined).catch(() => null) : null;
      const [bytes, adapted] = await Promise.all([Promise.all(reads), adapting]);
      if (bytes.includes(null)) return null;
      const [peaks, means, ofWeighed, ofDrawn, spotLight, spotBright, specks] = bytes as Uint8Array[];
      const blocks = size[0] * size[1];
      const stops = compensation + (adapted?.ev ?? 0);
      return {
        ...frameLightOf(peaks, means, blocks, width * height),
        ...facts,
        picture: {
          ...conditions,
          columns: size[0],
          rows: size[1],
          exposure: conditions.sceneExposure * 2 ** stops,
          bright: colorsOf(means, blocks),
          weighed: highlightsOf(ofWeighed, blocks, block),
          drawn: highlightsOf(ofDrawn, blocks, block),
        },
        spot: spot && spotLightOf(spotLight, spotBright, exposure),
        sparkle: specks && sparkleOf(specks, blocks),
        exposure: stops,
        meteredRange: adapted?.range?.map((end) => end * strength * 2 ** stops),
      };
    };
  }

  #drawPass(index: number, shader: Shader, size: number[], frame: Frame, measured: number[]): RenderTargetWrapper {
    const [width, height] = size;
    const old: RenderTargetWrapper | undefined = this.#targets[index];
    if (old?.width !== width || old.height !== height) {
      old?.dispose();
      this.#targets[index] = createTarget(this.#runner.engine, { width, height, format: "byte" }, "bloom meter");
    }
    const defines: Defines = { BYTES: !this.#core.device.halfFloat };
    setThresholdDefines(defines, frame);
    const target = this.#targets[index];
    const uniforms = { sceneSize: extent(frame.light), targetSize: size, measured };
    this.#runner.draw({ shader, defines, target, uniforms, bind: (effect) => bindThreshold(effect, frame) });
    return target;
  }
}
