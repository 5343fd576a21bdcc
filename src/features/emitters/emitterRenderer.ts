import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { verifySceneContents } from "../../babylon/contracts/verifyScene.js";
import { boundTarget } from "../../babylon/internals.js";
import type { DrawnGroup } from "../../babylon/secondDraw/drawnGroup.js";
import { overridePlainDrawing } from "../../babylon/secondDraw/drawOverrides.js";
import { DrawState } from "../../babylon/secondDraw/drawState.js";
import { setDrawingAgain, watchFirstDraw } from "../../babylon/secondDraw/firstDraw.js";
import { verifyDepthOwner } from "../../babylon/secondDraw/sharedDepth.js";
import { SnapshotReplay, type LayerBindings } from "../../babylon/secondDraw/snapshotReplay.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import { exposureOf } from "../../render/backgroundCache.js";
import type { Defines } from "../../render/shaderCache.js";
import type { BloomState } from "../../settings/types.js";
import { DrawFollower } from "./drawFollower.js";
import { DrawLog } from "./drawLog.js";
import { EmitterDrawer } from "./emitterDrawer.js";
import {
  drawnLayer,
  EmitterLayers,
  LIGHT_FORMAT,
  RECEIVER_FORMAT,
  type LayerFormat,
  type LayerSet,
} from "./emitterLayers.js";
import { EmitterPasses } from "./emitterPasses.js";
import { canThresholdSurfaces, type EmitterView } from "./emitterRules.js";
import { LayerNeeds } from "./layerNeeds.js";
import { LAYER_ROLES, type LayerRole } from "./layerRoles.js";
import type { ThingValues } from "./thingValues.js";
import { areEmittersReady } from "./readiness.js";
import { refractedLayersOf } from "./refractedLayers.js";

/** The fog fades an emitter, and its own colour must not be multiplied with it. */
const NO_FOG_COLOR = Color3.Black();

/** Draws a view's emitters again, into layers. emitterRules.ts says what those hold, and drawFollower.ts says when. */
export class EmitterRenderer {
  readonly #scene: Scene;
  readonly #values: ThingValues;
  readonly #layers: EmitterLayers;
  readonly #needs: LayerNeeds;
  readonly #log: DrawLog;
  readonly #follower: DrawFollower;
  readonly #passes: EmitterPasses;
  readonly #drawer: EmitterDrawer;
  readonly #replay: SnapshotReplay<LayerFormat>;
  readonly #stopWatching: (() => void) | undefined;
  readonly #overrides = new TemporaryOverrides();
  readonly #interruptedState = new DrawState();
  readonly #view = {} as EmitterView;
  readonly #emissionFormat = { ...LIGHT_FORMAT };
  readonly #scratchDefines: Defines = {};
  #drawn: DrawnGroup | null = null;
  #target: RenderTargetWrapper | null = null;
  #lastGroup = Infinity;
  #viewsBegun = 0;

  public constructor(scene: Scene, values: ThingValues, halfFloat: boolean) {
    const engine = scene.getEngine();
    this.#scene = scene;
    this.#values = values;
    this.#layers = new EmitterLayers(engine, halfFloat);
    this.#needs = new LayerNeeds(values, this.#layers);
    this.#log = new DrawLog(engine, values, this.#layers);
    this.#follower = new DrawFollower(engine, this.#log, () => this.#drawLog(false));
    this.#passes = new EmitterPasses(scene);
    this.#drawer = new EmitterDrawer(scene, values, this.#passes);
    this.#replay = new SnapshotReplay(scene, (drawn, hasBegun) => {
      if (!hasBegun) this.#beginView(drawn);
      this.#drawn = drawn;
      while (this.#replay.hasMore) this.#drawLog(true);
      this.#drawn = null;
    });
    if (works("secondDraw")) this.#stopWatching = watchFirstDraw(scene, this.#follower);
  }

  public isReady(state: BloomState, isLinear: boolean): boolean {
    verifySceneContents(this.#scene);
    const ofAnyView = { exposure: 1, white: 1, thresholdsSurfaces: false, isMetered: false, keepsWhole: false };
    const view = { ...ofAnyView, state, isLinear, isShown: true };
    return !works("secondDraw") || areEmittersReady(this.#scene, this.#values, view, this.#passes);
  }

  /** @param isMetered The light meter will read this view. */
  public beforeGroup(drawn: DrawnGroup, state: BloomState, isMetered: boolean): void {
    const { group } = drawn;
    const target = boundTarget(this.#scene.getEngine());
    this.#abandonGroup();
    verifyDepthOwner(this.#scene.getEngine(), target);
    // The canvas lends its depth to no other target.
    if (!target?.texture || !works("secondDraw")) return;
    this.#drawn = drawn;
    // Order-independent transparency leaves a target of its own bound for the later groups.
    const isNewView = group.index <= this.#lastGroup || (target !== this.#target && !drawn.peels);
    this.#lastGroup = group.index;
    this.#target = target;
    if (isNewView) this.#surveyView(drawn, state, isMetered);
    this.#layers.depthOwner = target;
    if (this.#needs.layers !== 0) this.#follower.beginGroup(drawn, target);
  }

  public afterGroup(): void {
    if (!this.#drawn) return;
    this.#follower.finishGroup();
    this.#drawLog(this.#drawn.isLast);
    this.#drawn = null;
  }

  /** The layers of the view that has just been drawn, if it had any rendering group. */
  public takeLayers(): LayerSet | null {
    const { current } = this.#layers;
    this.#layers.current = null;
    this.#lastGroup = Infinity;
    return current?.refraction || !works("secondDraw") ? null : current;
  }

  public endFrame(): void {
    this.#abandonGroup();
    this.#layers.endFrame();
    this.#drawer.endFrame();
    this.#target = null;
    this.#passes.view = this.#viewsBegun = 0;
  }

  /** The shaders stay, so that a slider that passes through 0 compiles nothing. */
  public releaseTargets(): void {
    this.#replay.clear();
    this.#layers.dispose();
  }

  public dispose(): void {
    this.#abandonGroup();
    this.#stopWatching?.();
    this.releaseTargets();
    this.#drawer.dispose();
    this.#passes.dispose();
  }

  /** A frame that has thrown leaves its group unfinished. */
  #abandonGroup(): void {
    this.#drawn = null;
    this.#follower.stop();
    this.#log.clear();
  }

  #beginView(drawn: DrawnGroup): void {
    this.#passes.view = this.#viewsBegun++;
    this.#layers.beginView(drawn.refraction);
    this.#replay.beginView(drawn);
  }

  #surveyView(drawn: DrawnGroup, state: BloomState, isMetered: boolean): void {
    const view = this.#view;
    this.#beginView(drawn);
    view.state = state;
    view.isLinear = drawn.isLinear;
    view.isMetered = isMetered;
    // Rough glass blurs light before it meets the threshold.
    view.thresholdsSurfaces = !drawn.refraction && canThresholdSurfaces(state, drawn.isLinear);
    const exposure = (!drawn.isLinear && exposureOf(this.#scene, this.#scratchDefines, false)) || 1;
    view.exposure = view.thresholdsSurfaces ? exposure : 1;
    view.white = state.preserveColors ? 1 / exposure : 1;
    view.isShown = !drawn.refraction;
    const isReadWhole = isMetered || state.debugView === "bright" || state.composite === "conserve";
    view.keepsWhole = isReadWhole && this.#values.groupSpreads.length > 0;
    this.#values.selector?.selectAgain(view.exposure);
    this.#needs.survey(drawn, view);
    this.#needs.chooseEmissionFormat(this.#emissionFormat);
    this.#log.beginView(drawn.camera, view, this.#needs.layers);
  }

  /** @param finishesView Nothing more will be drawn into the layers. */
  #drawLog(finishesView: boolean): void {
    const scene = this.#scene;
    const engine = scene.getEngine();
    const bindings = this.#replay.nextBindings();
    if (this.#log.length === 0 && !bindings && !(finishesView && this.#layers.hasUnresolved)) return;
    this.#interruptedState.read(engine);
    try {
      overridePlainDrawing(this.#overrides, scene);
      this.#overrides.set(scene, "fogColor", NO_FOG_COLOR);
      setDrawingAgain(true);
      for (let i = 0; i < LAYER_ROLES.length; i++)
        if (bindings || this.#log.layers & LAYER_ROLES[i].bit) this.#drawLayer(LAYER_ROLES[i], bindings);
      if (finishesView) this.#layers.resolve(this.#drawn!.fillsTarget);
    } finally {
      setDrawingAgain(false);
      this.#log.clear();
      this.#overrides.restore();
      this.#layers.resumeView();
      this.#interruptedState.apply(engine);
      scene.resetCachedMaterial();
    }
  }

  /** @param bindings Those that a snapshot replays, or those that it is recording. */
  #drawLayer(role: LayerRole, bindings: LayerBindings<LayerFormat> | null): void {
    const { name, bit } = role;
    const { draws, length } = this.#log;
    const drawer = this.#drawer;
    let isBound = false;
    if (this.#replay.isPlaying) {
      if (!bindings![name]) return;
      this.#bind(role, bindings![name]);
      isBound = true;
    }
    for (let i = 0; i < length; i++) {
      const draw = draws[i];
      const emits = (draw.layers & bit) !== 0;
      const occludes = !emits && draw.mayOcclude && drawnLayer(this.#layers.current, role) !== null;
      const refracted = refractedLayersOf(draw, role, this.#view);
      if (!emits && !occludes && !(refracted && this.#needs.layers & bit)) continue;
      if (!isBound) {
        const format = this.#formatOf(role);
        if (bindings) bindings[name] = { ...format };
        this.#bind(role, format);
        isBound = true;
      }
      if (draw.mayOcclude) drawer.occludeByOutline(draw);
      if (emits) drawer.emit(draw);
      if (occludes) drawer.occlude(draw);
      for (let at = 0; refracted >> at; at++)
        if (refracted & LAYER_ROLES[at].bit) drawer.refract(draw, draw.refracted!.layers[at]!.target.texture!);
    }
  }

  #formatOf({ kind }: LayerRole): LayerFormat {
    return kind === "emission" ? this.#emissionFormat : kind === "receivers" ? RECEIVER_FORMAT : LIGHT_FORMAT;
  }

  #bind(role: LayerRole, format: LayerFormat): void {
    this.#drawer.beginLayer(role, this.#layers.bind(role, this.#drawn!.fillsTarget, format), this.#view);
    this.#scene.resetCachedMaterial();
  }
}
