import type { BloomOptions, BloomSettings } from "babylonjs-multi-gaussian-bloom";
import { sortFiles, type OwnFiles } from "./files/sortFiles.js";
import { byId, element } from "./page/dom.js";
import { InspectorToggle } from "./page/inspectorToggle.js";
import { writeLink, type PageState } from "./page/link.js";
import { clearProgress, showProblem, showProgress } from "./page/notices.js";
import { showSettingControls } from "./page/settingControls.js";
import { fillMenus, showState } from "./page/stateView.js";
import { PRESETS } from "./presets.js";
import { SCENES } from "./scenes/index.js";
import { ownFilesScene } from "./scenes/ownFiles.js";
import type { SceneDefinition } from "./scenes/types.js";
import type { BackEnd } from "./stage/engines.js";
import { Exhibit } from "./stage/exhibit.js";
import { Stage, type StageListener } from "./stage/stage.js";

const OWN_FILES = "files";
/** Safari refuses more than 100 changes of address in ten seconds. */
const LINK_DELAY_MS = 200;

function differences(settings: BloomSettings, from: Record<string, unknown>): BloomOptions {
  return Object.fromEntries(
    Object.entries(settings).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(from[name])),
  );
}

/** Holds the page's state, and keeps the stage, the controls and the address in step with it. */
export class Playground {
  #stage?: Stage;
  readonly #scenes = { ...SCENES };
  #ownFiles?: OwnFiles;
  #presetSettings?: BloomSettings;
  readonly #inspector = new InspectorToggle(() => this.#stage?.invalidate());
  #queue = Promise.resolve();
  #queued = 0;
  #drawn = true;
  #linkTimer = 0;

  readonly #listener: StageListener = {
    frameTime: (milliseconds) =>
      (byId("frame-time").textContent =
        `${milliseconds.toFixed(1)} ms a frame · ${this.#stage?.canvas.width}×${this.#stage?.canvas.height}`),
    upToDate: (yes) => {
      this.#drawn = yes;
      this.#showBusy();
    },
    failed: showProblem,
  };

  constructor(readonly state: PageState) {
    fillMenus(this.#scenes);
  }

  get exhibit(): Exhibit {
    if (!this.#stage?.exhibit) throw new Error("No scene has loaded yet.");
    return this.#stage.exhibit;
  }

  get link(): string {
    return new URL(writeLink(this.state), location.href).href;
  }

  start(): void {
    this.#enqueue("Starting", async () => {
      const load = (): Promise<void> => this.#load(this.#scenes[this.state.scene], this.state.engine);
      await load().catch((error: unknown) => {
        if (this.state.engine === "webgl2") throw error;
        showProblem(error);
        this.state.engine = "webgl2";
        return load();
      });
    });
  }

  chooseScene(name: string): void {
    this.#enqueue("Building the scene", async () => {
      // Arrow keys run through a menu faster than scenes are built.
      if (this.#queued > 1 && byId<HTMLSelectElement>("scene").value !== name) return;
      await this.#load(this.#scenes[name], this.state.engine, { scene: name, slider: undefined });
    });
  }

  chooseBackEnd(engine: BackEnd): void {
    this.#enqueue("Starting the engine", () => this.#load(this.#scenes[this.state.scene], engine, { engine }));
  }

  openFiles(files: File[]): void {
    this.#enqueue(`Opening ${files[0].name}`, async () => {
      const ownFiles = await sortFiles(files, this.#ownFiles);
      const definition = ownFilesScene(ownFiles);
      await this.#load(definition, this.state.engine, { scene: OWN_FILES, slider: undefined });
      this.#ownFiles = ownFiles;
      this.#scenes[OWN_FILES] = definition;
      fillMenus(this.#scenes);
    });
  }

  toggleInspector(): void {
    this.#enqueue("Loading the Inspector", () =>
      this.#inspector.isOpen ? this.#inspector.close() : this.#inspector.open(this.exhibit),
    );
  }

  /** Drops the visitor's own changes. */
  choosePreset(preset: string): void {
    Object.assign(this.state, { preset, settings: {} });
    this.#applySettings();
  }

  /** For the changes that need no loading. */
  change(changes: Partial<Pick<PageState, "view" | "compare" | "paused" | "slider">>): void {
    Object.assign(this.state, changes);
    const exhibit = this.#stage?.exhibit;
    if (exhibit?.definition.slider) exhibit.handle.adjust?.(this.state.slider ?? exhibit.definition.slider.initial);
    this.#stage?.show(this.state);
    this.#publish();
  }

  moveDivider(split: number): void {
    this.state.split = split;
    this.#publish();
  }

  /** Loads run one at a time. One that fails changes nothing but the message. */
  #enqueue(label: string, task: () => Promise<void>): void {
    this.#queued++;
    this.#showBusy();
    this.#queue = this.#queue.then(async () => {
      showProgress(label);
      // Building a scene holds the thread: let the label show first.
      await new Promise((painted) => setTimeout(painted, 20));
      await task().catch(showProblem);
      if (--this.#queued > 0) return;
      clearProgress();
      this.change({});
      this.#showBusy();
    });
  }

  /** The old scene and engine go only once the new ones stand. */
  async #load(definition: SceneDefinition, backEnd: BackEnd, changes: Partial<PageState> = {}): Promise<void> {
    const stage = this.#stage?.backEnd === backEnd ? this.#stage : await this.#createStage(backEnd);
    const exhibit = await Exhibit.build(stage.engine, definition, showProgress).catch((error: unknown) => {
      if (stage !== this.#stage) stage.dispose();
      throw error;
    });
    const inspecting = this.#inspector.isOpen;
    await this.#inspector.close();
    if (stage !== this.#stage) {
      this.#stage?.dispose();
      byId("picture").prepend(stage.canvas);
      this.#stage = stage;
    }
    Object.assign(this.state, changes);
    stage.present(exhibit);
    this.#applySettings();
    this.change({});
    showSettingControls(exhibit.bloom);
    exhibit.bloom.onSettingsChangedObservable.add(() => this.#noteSettings());
    if (inspecting) await this.#inspector.open(exhibit);
  }

  #createStage(backEnd: BackEnd): Promise<Stage> {
    // A canvas keeps its first kind of context for good, so each engine gets a new one.
    const canvas = element("canvas", {
      id: "canvas",
      role: "img",
      ariaLabel: "The scene. Drag, or use the arrow keys, to look around.",
    });
    return Stage.create(backEnd, canvas, byId("left-canvas"), this.#listener);
  }

  #applySettings(): void {
    if (!this.#stage?.exhibit) return;
    const { bloom, definition } = this.#stage.exhibit;
    const { preset, settings } = this.state;
    bloom.reset(preset ? PRESETS[preset] : definition.look);
    this.#presetSettings = bloom.settings;
    bloom.set(settings);
    this.state.settings = settings;
    this.#stage.invalidate();
    this.#publish();
  }

  #noteSettings(): void {
    this.state.settings = differences(this.exhibit.bloom.settings, this.#presetSettings!);
    this.#publish();
  }

  #publish(): void {
    // While a load waits, the menus hold the visitor's choice, which is ahead of the state.
    if (this.#queued > 0) return;
    showState(this.state, this.#scenes[this.state.scene]);
    clearTimeout(this.#linkTimer);
    this.#linkTimer = setTimeout(() => history.replaceState(null, "", this.link), LINK_DELAY_MS);
  }

  #showBusy(): void {
    byId("picture").ariaBusy = `${this.#queued > 0 || !this.#drawn}`;
  }
}
