// An app that is put through a sequence of steps, beside a plain record of the state that they should leave it in.
import * as B from "@babylonjs/core";
import { MultiGaussianBloomPostProcess as Bloom } from "../../../dist/index.js";
import { census } from "./census.js";
import { LOOK, room } from "./scenes.js";
import { sleep, type Stage } from "./stage.js";

const SIZES = [
  [96, 54],
  [120, 48],
  [66, 81],
] as const;
const MOST_CAMERAS = 3;

/** Where in a frame the app's own code runs. */
const PLACES: ((scene: B.Scene) => B.Observable<unknown>)[] = [
  (scene) => scene.onBeforeCameraRenderObservable,
  (scene) => (scene.meshes[1] as B.Mesh).onBeforeRenderObservable,
  (scene) => scene.onAfterRenderingGroupObservable,
  (scene) => scene.onAfterDrawPhaseObservable,
];

interface Model {
  size: number;
  /** For each camera, whether it has the bloom. */
  cameras: boolean[];
  bloom: { enabled: boolean; preserveColors: boolean; hasStrength: boolean } | null;
  hasPipeline: boolean;
}

class App {
  bloom: Bloom | null = null;
  pipeline: B.DefaultRenderingPipeline | null = null;

  constructor(readonly stage: Stage) {}

  /** Builds that state in the most direct way. */
  static async of({ size, cameras, bloom, hasPipeline }: Model): Promise<App> {
    const app = new App(await room(...SIZES[size]));
    for (let i = 1; i < cameras.length; i++) app.addCamera();
    if (hasPipeline) app.addPipeline();
    if (!bloom) return app;
    const { hasStrength, ...options } = bloom;
    const bloomed = app.scene.cameras.filter((_, i) => cameras[i]);
    app.bloom = new Bloom("bloom", bloomed, { ...LOOK, ...options }, app.scene);
    if (hasStrength) app.giveStrength();
    return app;
  }

  get scene(): B.Scene {
    return this.stage.scene;
  }

  addCamera(): void {
    this.stage.addCamera(`camera ${this.scene.cameras.length}`);
    this.splitScreen();
  }

  splitScreen(): void {
    const { cameras } = this.scene;
    cameras.forEach((camera, i) => (camera.viewport = new B.Viewport(i / cameras.length, 0, 1 / cameras.length, 1)));
    // A pipeline that was made for a lone camera has turned the clearing off.
    if (cameras.length > 1) Object.assign(this.scene, { activeCameras: [...cameras], autoClear: true });
  }

  addPipeline(): void {
    // A loaded material has image processing of its own, which Babylon would apply as well as the pipeline's.
    for (const material of this.scene.materials as B.PBRMaterial[])
      material.imageProcessingConfiguration = this.scene.imageProcessingConfiguration;
    this.pipeline = new B.DefaultRenderingPipeline("pipeline", true, this.scene, [this.scene.cameras[0]]);
  }

  giveStrength(): void {
    this.bloom.setMeshStrength(this.scene.getMeshByName("cold lamp"), 3);
  }

  async saveAndLoad(): Promise<void> {
    const { stage } = this;
    const { toneMappingEnabled, toneMappingType } = this.scene.imageProcessingConfiguration;
    stage.adopt(
      await B.LoadSceneAsync(`data:${JSON.stringify(B.SceneSerializer.Serialize(this.scene))}`, stage.engine),
    );
    this.bloom = this.scene.postProcesses.find((postProcess) => postProcess instanceof Bloom) ?? null;
    // Babylon saves neither the split nor, without a bloom, the scene's tone mapping.
    this.splitScreen();
    if (!this.bloom) Object.assign(this.scene.imageProcessingConfiguration, { toneMappingEnabled, toneMappingType });
  }

  /** Draws a frame, in the middle of which `action` runs once. */
  drawWith(place: number, action: () => void): void {
    const observer = PLACES[place % PLACES.length](this.scene).add(() => (observer.remove(), action()));
    this.stage.draw();
  }

  /** The settled picture, and what the bloom leaves behind when it has gone. */
  async finish() {
    const picture = await this.stage.settledFrame();
    this.bloom?.dispose();
    this.pipeline?.dispose();
    await this.stage.settledFrame();
    const { engine } = this.stage;
    const { textures, targets, postProcesses, renderPasses, flags } = census(this.stage);
    const observers = [this.scene, this.scene.imageProcessingConfiguration]
      .flatMap((owner) => Object.entries(owner))
      .filter(([name, value]) => value instanceof B.Observable && name !== "onUpdateParameters")
      .flatMap(([name, { observers }]) => observers.filter((each) => !each._willBeUnregistered).map(() => name));
    const readyChecks = this.scene._isReadyChecks.length;
    this.scene.dispose();
    await sleep();
    const ofEngine = engine.onEndFrameObservable.observers.filter((each) => !each.unregisterOnNextCall).length;
    return {
      picture,
      left: { textures, targets, postProcesses, renderPasses, flags, observers, readyChecks, ofEngine },
    };
  }
}

class AppError extends Error {}

/** Each takes a number, which picks a camera, a size or a place in the frame. */
const STEPS = {
  attach(app: App, model: Model, pick: number) {
    const index = pick % model.cameras.length;
    if (!model.bloom) app.bloom = new Bloom("bloom", app.scene.cameras[index], LOOK);
    else if (!model.cameras[index]) app.scene.cameras[index].attachPostProcess(app.bloom);
    model.bloom ??= { enabled: true, preserveColors: false, hasStrength: false };
    model.cameras[index] = true;
  },
  detach(app: App, model: Model, pick: number) {
    const index = pick % model.cameras.length;
    if (model.cameras[index]) app.scene.cameras[index].detachPostProcess(app.bloom);
    model.cameras[index] = false;
  },
  toggle(app: App, { bloom }: Model) {
    if (bloom) app.bloom.enabled = bloom.enabled = !bloom.enabled;
  },
  switchMode(app: App, { bloom }: Model) {
    if (bloom) app.bloom.preserveColors = bloom.preserveColors = !bloom.preserveColors;
  },
  giveStrength(app: App, { bloom }: Model) {
    if (!bloom) return;
    app.giveStrength();
    bloom.hasStrength = true;
  },
  resize(app: App, model: Model, pick: number) {
    model.size = pick % SIZES.length;
    app.stage.engine.setSize(SIZES[model.size][0], SIZES[model.size][1]);
  },
  addCamera(app: App, model: Model) {
    if (model.cameras.length === MOST_CAMERAS) return;
    app.addCamera();
    model.cameras.push(false);
  },
  addPipeline(app: App, model: Model) {
    if (!model.hasPipeline) app.addPipeline();
    model.hasPipeline = true;
  },
  async saveAndLoad(app: App, model: Model) {
    // Babylon does not save a pipeline, but would save its flag in every material.
    app.pipeline?.dispose();
    app.pipeline = null;
    model.hasPipeline = false;
    await app.saveAndLoad();
  },
  async throwInFrame(app: App, _: Model, pick: number) {
    const { engine } = app.stage;
    await app.stage.settledFrame();
    try {
      app.drawWith(pick, () => {
        throw new AppError();
      });
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      engine.restoreDefaultFramebuffer();
      return engine.endFrame();
    }
    throw new Error("The frame did not throw.");
  },
  async dispose(app: App, model: Model, pick: number) {
    if (!model.bloom) return;
    if (pick % 2) app.bloom.dispose();
    else await app.stage.settledFrame().then(() => app.drawWith(pick / 2, () => app.bloom.dispose()));
    app.bloom = model.bloom = null;
    model.cameras.fill(false);
  },
};

export type StepName = keyof typeof STEPS;
/** What to do, its number, and whether a frame is drawn after it. */
export type Step = [StepName, number, boolean];

export async function runSequence(steps: Step[]) {
  const model: Model = { size: 0, cameras: [false], bloom: null, hasPipeline: false };
  const app = await App.of(model);
  for (const [name, pick, draws] of steps) {
    await STEPS[name](app, model, pick);
    if (draws) app.stage.draw();
  }
  const { picture, left } = await app.finish();
  const fresh = await (await App.of(model)).finish();
  const plain = await App.of({ ...model, bloom: null, hasPipeline: false });
  // Loading leaves an observer of Babylon's own.
  if (steps.some(([name]) => name === "saveAndLoad")) await plain.saveAndLoad();
  if (model.hasPipeline) plain.addPipeline();
  const neverBloomed = await plain.finish();
  return {
    distance: picture.distanceTo(fresh.picture),
    glow: picture.distanceTo(neverBloomed.picture),
    left,
    leftWithoutBloom: neverBloomed.left,
  };
}
