import * as B from "@babylonjs/core";
import { Picture } from "../../support/picture.js";

export type BackEnd = "WebGL2" | "WebGPU" | "WebGL1";

export type EngineChoice = "plain" | "anti-aliased" | object;

/** Of 5 ms each, and not counting the time that shaders take to compile. */
const MOST_WAITS = 3000;

const sharedEngines = new Map<string, B.AbstractEngine>();
const cleanUps: (() => void)[] = [];
let backEnd: BackEnd;
let ownEngines = 0;

export const sleep = (ms = 0) => new Promise((wake) => setTimeout(wake, ms));

/** Runs one test's code, and then disposes of the stages that it opened. */
export async function runOn(chosen: BackEnd, test: () => Promise<unknown>) {
  backEnd = chosen;
  try {
    return await test();
  } finally {
    for (const cleanUp of cleanUps.splice(0).reverse()) cleanUp();
  }
}

/** How many stages have had an engine of their own since the last call. */
export function takeOwnEngineCount(): number {
  const count = ownEngines;
  ownEngines = 0;
  return count;
}

async function createEngine(options: { antialias?: boolean }): Promise<B.AbstractEngine> {
  const canvas = document.createElement("canvas");
  if (backEnd !== "WebGPU")
    return new B.Engine(canvas, options.antialias ?? false, {
      preserveDrawingBuffer: true,
      stencil: true,
      disableWebGL2Support: backEnd === "WebGL1",
      ...options,
    });
  const engine = new B.WebGPUEngine(canvas, { antialias: false, ...options });
  await engine.initAsync();
  return engine;
}

export async function readTexture(engine: B.AbstractEngine, texture: B.InternalTexture, face = -1): Promise<Picture> {
  return Picture.fromRgba(
    texture.width,
    texture.height,
    (await engine._readTexturePixels(texture, texture.width, texture.height, face)) as Float32Array,
  );
}

export function pictureOf(image: HTMLCanvasElement | ImageBitmap, page = "transparent"): Picture {
  const { width, height } = image;
  const copy = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  copy.fillStyle = page;
  copy.fillRect(0, 0, width, height);
  copy.scale(1, -1);
  copy.drawImage(image, 0, -height);
  return Picture.fromRgba(width, height, copy.getImageData(0, 0, width, height).data);
}

/** A scene with one camera, whose frames are drawn only when a test asks. */
export class Stage {
  scene: B.Scene;
  camera: B.FreeCamera;

  private constructor(readonly engine: B.AbstractEngine) {
    this.scene = new B.Scene(engine);
    this.scene.useConstantAnimationDeltaTime = true;
    this.camera = this.addCamera("camera");
    cleanUps.push(() => this.scene.dispose());
  }

  /** With options, the stage gets a new engine of its own, which it may spoil. */
  static async open(width = 320, height = 180, choice: EngineChoice = "plain"): Promise<Stage> {
    const isShared = typeof choice === "string";
    const options = isShared ? { antialias: choice === "anti-aliased" } : choice;
    // Compiling is most of what a small scene costs, so tests that share an engine share its shaders too.
    B.Effect.PersistentMode = isShared;
    const engine = (isShared && sharedEngines.get(backEnd + choice)) || (await createEngine(options));
    if (isShared) sharedEngines.set(backEnd + choice, engine);
    else cleanUps.push(() => (engine.getRenderingCanvas().remove(), engine.dispose()));
    if (!isShared) ownEngines++;
    engine.setSize(width, height);
    return new Stage(engine);
  }

  addCamera(name: string): B.FreeCamera {
    return new B.FreeCamera(name, new B.Vector3(0, 0, -10), this.scene);
  }

  /** Goes on with a scene that was loaded. */
  adopt(scene: B.Scene): void {
    this.scene.dispose();
    this.scene = scene;
    this.camera = scene.activeCamera as B.FreeCamera;
  }

  draw(frames = 1): void {
    for (let frame = 0; frame < frames; frame++) {
      this.engine.beginFrame();
      this.scene.render();
      this.engine.endFrame();
    }
  }

  /** The very next frame, ready or not, from 0 to 255. With a CSS colour, as it shows on a page of that colour. */
  nextFrame(page?: string): Picture {
    this.draw();
    return pictureOf(this.engine.getRenderingCanvas(), page);
  }

  /** How many draw calls the next frame takes. */
  countDraws(): number {
    this.engine._drawCalls.fetchNewFrame();
    this.draw();
    return this.engine._drawCalls.current;
  }

  async firstFrame(): Promise<Picture> {
    await this.scene.whenReadyAsync(true);
    return this.nextFrame();
  }

  /** Babylon's own effects ask for some of their shaders only as they draw. */
  async settledFrame(): Promise<Picture> {
    for (let turn = 0; turn < 3; turn++) {
      this.draw();
      await sleep(5);
      for (let waits = 0; !this.scene.isReady(true) || !this.engine.areAllEffectsReady(); waits++) {
        if (waits > MOST_WAITS) throw new Error("The scene never became ready.");
        await sleep(5);
      }
    }
    return this.nextFrame();
  }
}
