import * as B from "@babylonjs/core";
import { Picture } from "../../support/picture.js";

export type BackEnd = "WebGL2" | "WebGPU" | "WebGL1";

const sharedEngines = new Map<BackEnd, B.AbstractEngine>();
const cleanUps: (() => void)[] = [];
let backEnd: BackEnd;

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

async function createEngine(options: object): Promise<B.AbstractEngine> {
  const canvas = document.createElement("canvas");
  if (backEnd !== "WebGPU")
    return new B.Engine(canvas, false, {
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

  /** With `ownEngine`, the stage gets a new engine with these options, which it may spoil. */
  static async open(width = 320, height = 180, ownEngine?: object): Promise<Stage> {
    // Compiling is most of what a small scene costs, so tests that share an engine share its shaders too.
    B.Effect.PersistentMode = !ownEngine;
    const engine = (!ownEngine && sharedEngines.get(backEnd)) || (await createEngine(ownEngine ?? {}));
    if (ownEngine) cleanUps.push(() => (engine.getRenderingCanvas().remove(), engine.dispose()));
    else sharedEngines.set(backEnd, engine);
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

  /** The very next frame, ready or not, from 0 to 255. */
  nextFrame(): Picture {
    this.draw();
    const canvas = this.engine.getRenderingCanvas();
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
    copy.scale(1, -1);
    copy.drawImage(canvas, 0, -canvas.height);
    return Picture.fromRgba(canvas.width, canvas.height, copy.getImageData(0, 0, canvas.width, canvas.height).data);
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
      while (!this.scene.isReady(true) || !this.engine.areAllEffectsReady()) await sleep(5);
    }
    return this.nextFrame();
  }
}
