import { withApertureGlare } from "../dist/tools/tuning/apertureGlare.js";
import { History } from "../dist/tools/tuning/history.js";
import type { Finding } from "../dist/tools/tuning/light/findings.js";
import type { ExportedLook } from "../dist/tools/tuning/look/exportLook.js";
import { isSame } from "../dist/tools/tuning/look/isSame.js";
import { tunerOf, WHOLE_LOOK, type Tuner } from "../dist/tools/tuning/tuner.js";
import { sortFiles } from "./files/sortFiles.js";
import { byId, element } from "./page/dom.js";
import { InspectorToggle } from "./page/inspectorToggle.js";
import { writeLink } from "./page/link.js";
import { LoadQueue, type Wait } from "./page/loadQueue.js";
import { showProblem, showProgress } from "./page/notices.js";
import { showPanels } from "./page/panels.js";
import { fillMenus, fillSceneMenu, showSlider, showState } from "./page/stateView.js";
import { SCENES } from "./scenes/index.js";
import { ownFilesScene } from "./scenes/ownFiles.js";
import type { SceneDefinition } from "./scenes/types.js";
import type { BackEnd } from "./stage/engines.js";
import { Exhibit, VIEWS } from "./stage/exhibit.js";
import { Stage, type StageListener } from "./stage/stage.js";
import type { PageState, Work } from "./state.js";
import { addToWork, WorkOnExhibit, type BloomChanges } from "./workOnExhibit.js";

/** The same files would fail in the same way. */
const NOT_AGAIN = { onFailed: (): void => undefined };
const OWN_FILES = "files";
/** Safari refuses more than 100 changes of address in ten seconds. */
const LINK_DELAY_MS = 200;
/** Changes from outside the page's controls are one step while they come this fast, as a script's do. */
const SCRIPT_PAUSE_MS = 250;

/** One step of the history. Each opening of files makes a definition of its own. */
interface Moment {
  readonly work: Work;
  readonly definition: SceneDefinition;
}

/** Holds the page's state, and keeps the stage, the controls and the address in step with it. */
export class Playground {
  #stage?: Stage;
  #onExhibit?: WorkOnExhibit;
  readonly #scenes = { ...SCENES };
  /** What was done to each scene, for when the visitor comes back to it. */
  readonly #workOn = new Map<SceneDefinition, Pick<Work, "slider" | "places">>();
  readonly #inspector = new InspectorToggle(() => this.#stage?.invalidate());
  readonly #loads = new LoadQueue(() => this.#publish());
  readonly #history = new History<Moment>({
    capture: () => this.#moment(),
    isSame: (one, other) => one.definition === other.definition && isSame(one.work, other.work),
    restore: (moment) => this.#restore(moment),
  });
  /** What the visitor has chosen in the menus that load. It is ahead of the state until all loads are done. */
  #awaited: Partial<Pick<PageState, "scene" | "engine">> = {};
  readonly #script = { pauses: 0, timer: 0 };
  #drawn = true;
  #linkTimer = 0;

  readonly #listener: StageListener = {
    frameTime: (milliseconds) =>
      (byId("frame-time").textContent =
        `${milliseconds.toFixed(1)} ms a frame · ${this.#stage?.canvas.width}×${this.#stage?.canvas.height}`),
    upToDate: (yes) => {
      this.#drawn = yes;
      if (yes) this.#showSlider();
      this.#showBusy();
    },
    failed: showProblem,
  };

  /** @param defaults What the page would open with, for this visitor, from a link that says nothing. */
  constructor(
    readonly state: PageState,
    readonly defaults: PageState,
  ) {
    fillMenus(this.#scenes);
  }

  get tuner(): Tuner {
    if (!this.#stage?.exhibit) throw new Error("No scene has loaded yet.");
    return tunerOf(this.#stage.exhibit.bloom);
  }

  get #definition(): SceneDefinition {
    return this.#scenes[this.state.scene];
  }

  get #link(): ExportedLook {
    return writeLink(this.state, this.#definition, location.href, this.defaults);
  }

  start(): void {
    this.#loads.add("Starting", async (wait) => {
      const load = (): Promise<void> => this.#load(wait, this.#definition, this.state.engine, (show) => show());
      await load().catch((error: unknown) => {
        if (this.state.engine === "webgl2") throw error;
        showProblem(error);
        this.state.engine = "webgl2";
        return load();
      });
    });
  }

  chooseScene(scene: string): void {
    const load = async (wait: Wait): Promise<void> => {
      const definition = this.#scenes[scene];
      if (definition === this.#stage?.exhibit?.definition) return;
      await this.#load(wait, definition, this.state.engine, (show) =>
        this.#record("Scene", () => show({ scene, ...this.#workDoneTo(definition) })),
      );
    };
    this.#awaited.scene = scene;
    this.#loads.add("Building the scene", load, { kind: "scene" });
  }

  chooseBackEnd(engine: BackEnd): void {
    const load = async (wait: Wait): Promise<void> => {
      if (engine === this.#stage?.backEnd) return;
      await this.#load(wait, this.#definition, engine, (show) => show({ engine }, true));
    };
    this.#awaited.engine = engine;
    this.#loads.add("Starting the engine", load, { kind: "engine" });
  }

  /** The visitor's earlier model stays until another replaces it. So does their sky, unless a photograph is on show. */
  openFiles(files: File[]): void {
    const open = async (wait: Wait): Promise<void> => {
      const shown = this.#definition;
      const withModel = this.#scenes[OWN_FILES] ?? shown;
      const withSky = shown.sky ? shown : withModel;
      const earlier = { resources: [], ...withModel.files, environment: withSky.files?.environment };
      const ownFiles = await wait(sortFiles(files, earlier));
      // It takes the look that is on show, so that opening a file changes no setting.
      const definition = ownFilesScene(ownFiles, shown.look, withSky.sky);
      const hasSameSky = ownFiles.environment === earlier.environment && withSky.sky !== undefined;
      const hasSameModel = ownFiles.model !== undefined && ownFiles.model === earlier.model;
      await this.#load(wait, definition, this.state.engine, (show) => {
        const slider = hasSameSky ? this.#workDoneTo(withSky).slider : undefined;
        const places = hasSameModel ? this.#workDoneTo(withModel).places : undefined;
        const keepsView = hasSameModel && withModel === shown;
        this.#record(`Open ${files[0].name}`, () => show({ scene: OWN_FILES, slider, places }, keepsView));
      });
    };
    this.#loads.add(`Opening ${files[0].name}`, open, NOT_AGAIN);
  }

  /** Keeps the page busy until something else is done. */
  waitFor(label: string, work: () => Promise<void>): void {
    this.#loads.add(label, (wait) => wait(work()), NOT_AGAIN);
  }

  toggleInspector(): void {
    this.#loads.add("Loading the Inspector", (wait) =>
      this.#inspector.isOpen ? this.#inspector.close() : this.#inspector.open(this.tuner, wait),
    );
  }

  choosePreset(preset: string): void {
    this.#record(`Preset ${preset || "of the scene"}`, () => this.#write({ preset, settings: {} }));
  }

  moveSlider(value: number): void {
    const move = (): void => (this.#onExhibit ? this.#onExhibit.moveSlider(value) : void (this.state.slider = value));
    this.#record(this.#definition.slider!.label, move, "slider");
    this.change({});
  }

  /** For the changes that need no loading. */
  change(changes: Partial<Pick<PageState, "view" | "compare" | "paused">>): void {
    Object.assign(this.state, changes);
    this.#loads.fetchMissingCode();
    this.#stage?.show(this.state);
    this.#publish();
  }

  moveDivider(split: number): void {
    this.state.split = split;
    this.#publish();
  }

  #record(label: string, change: () => void, drag?: string): void {
    if (!this.#stage?.exhibit) return change();
    this.#history.record(label, change, { drag });
    // The step may have changed the scene, so this is the new one's.
    this.tuner.attempt(WHOLE_LOOK, () => undefined);
  }

  /** Takes in a change of the bloom. One from the browser's console is in no step yet, so it becomes one. */
  #note(changes: BloomChanges): void {
    const add = (): void => addToWork(this.state, changes);
    if (this.#history.isChanging) {
      add();
      const { bloom } = this.tuner;
      const wanted = withApertureGlare(changes.settings, bloom.glareTexture);
      if (wanted.glareTexture !== changes.settings.glareTexture) bloom.set(wanted);
    } else {
      const script = this.#script;
      clearTimeout(script.timer);
      script.timer = setTimeout(() => script.pauses++, SCRIPT_PAUSE_MS);
      this.#history.record("the change by a script", add, { drag: `script ${script.pauses}` });
      this.tuner.notify();
    }
    this.#publish();
  }

  #write(work: Partial<Work>): void {
    Object.assign(this.state, work);
    this.#onExhibit?.write();
    this.change({});
  }

  #workDoneTo(definition: SceneDefinition): Pick<Work, "slider" | "places"> {
    const { slider, places } = definition === this.#definition ? this.state : (this.#workOn.get(definition) ?? {});
    return { slider, places };
  }

  #moment(): Moment {
    const { scene, slider, preset, settings, places } = this.state;
    return { work: { scene, slider, preset, settings, places }, definition: this.#definition };
  }

  #restore({ work, definition }: Moment): void {
    const isShown = (): boolean => definition === this.#definition;
    if (isShown() && this.#loads.length === 0) return this.#write(work);
    const { takeBack } = this.#history;
    const load = async (wait: Wait): Promise<void> =>
      isShown() ? this.#write(work) : this.#load(wait, definition, this.state.engine, (show) => show(work));
    const onFailed = (): void => {
      if (!isShown()) takeBack();
      this.tuner.notify();
    };
    this.#loads.add("Building the scene", load, { onFailed });
  }

  /** The old scene and engine go only once the new ones stand. Then `commit` is given what shows them. */
  async #load(
    wait: Wait,
    definition: SceneDefinition,
    backEnd: BackEnd,
    commit: (show: (changes?: Partial<PageState>, keepsView?: boolean) => void) => void,
  ): Promise<void> {
    const stage =
      this.#stage?.backEnd === backEnd ? this.#stage : await wait(this.#createStage(backEnd), (late) => late.dispose());
    let isWanted = true;
    const building = Exhibit.build(stage.engine, definition, (task, share) => isWanted && showProgress(task, share));
    const exhibit = await wait(building, (late) => late.scene.dispose()).catch((error: unknown) => {
      isWanted = false;
      if (stage !== this.#stage) stage.dispose();
      throw error;
    });
    const inspecting = this.#inspector.isOpen;
    await this.#inspector.close();
    commit((changes, keepsView) => this.#show(stage, exhibit, changes, keepsView));
    // Its code is here already, and it has to come back even if this load has been replaced by now.
    if (inspecting) await this.#inspector.open(this.tuner, (work) => work);
  }

  #show(stage: Stage, exhibit: Exhibit, changes: Partial<PageState> = {}, keepsView = false): void {
    const earlier = this.#stage?.exhibit;
    if (earlier) {
      earlier.isShown = false;
      this.#workOn.set(earlier.definition, { slider: this.state.slider, places: this.state.places });
    }
    Object.assign(this.state, changes);
    const isListed = this.state.scene in this.#scenes;
    this.#scenes[this.state.scene] = exhibit.definition;
    if (!isListed) fillSceneMenu(this.#scenes);
    this.#onExhibit = new WorkOnExhibit(exhibit, this.state, (changes) => this.#note(changes), showProblem);
    if (earlier && keepsView) exhibit.takeViewOf(earlier);
    const tuner = tunerOf(exhibit.bloom, {
      history: this.#history,
      replaceLook: (preset, settings) => this.#write({ preset, settings }),
      reset: () => this.#write({ settings: {}, places: undefined }),
      link: () => this.#link,
      exposure: () => exhibit.changedExposure,
      findings: () => this.#findings(),
      drawFrame: () => stage.drawFrame(),
    });
    showPanels(tuner);
    if (stage !== this.#stage) {
      this.#stage?.dispose();
      byId("picture").prepend(stage.canvas);
      this.#stage = stage;
    }
    stage.present(exhibit);
    this.change({});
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

  #findings(): Finding[] {
    const { view, compare } = this.state;
    if (view === "ours" || compare === "ours") return [];
    const remedy = {
      label: "Show this bloom",
      apply: () => this.change({ view: "ours" }),
      undo: () => this.change({ view }),
    };
    return [{ kind: "off", message: `The page is set to show "${VIEWS[view]}".`, remedy, isNotDrawn: true }];
  }

  #publish(): void {
    this.#showBusy();
    if (this.#loads.length === 0) this.#awaited = {};
    showState({ ...this.state, ...this.#awaited }, this.#definition);
    this.#showSlider();
    if (this.#loads.length > 0) return;
    clearTimeout(this.#linkTimer);
    this.#linkTimer = setTimeout(() => history.replaceState(null, "", this.#link.text), LINK_DELAY_MS);
  }

  #showSlider(): void {
    showSlider(this.#definition.slider, this.#stage?.exhibit?.handle.read?.() ?? this.state.slider);
  }

  #showBusy(): void {
    byId("picture").ariaBusy = `${this.#loads.length > 0 || !this.#drawn}`;
  }
}
