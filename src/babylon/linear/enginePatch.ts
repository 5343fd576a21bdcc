// The methods of an engine that are wrapped for as long as one of its scenes has a bloom.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { DepthWatch } from "../canvasDepth/depthWatch.js";
import { unwrap } from "../proxies.js";
import { DisplayColors, type DisplayFinder } from "./displayColors/displayColors.js";
import type { DisplayShader } from "./displayColors/displayShaders.js";
import type { ViewDisplay } from "./displayColors/viewDisplay.js";
import { linearOptions } from "./linearShaders.js";
import { wrapMethod } from "./wrapMethod.js";

const patches = new WeakMap<AbstractEngine, EnginePatch>();

export class EnginePatch implements DisplayFinder {
  public readonly displayColors: DisplayColors;
  public readonly depthWatch: DepthWatch;
  readonly #engine: AbstractEngine;
  readonly #finders: DisplayFinder[] = [];
  readonly #removals: (() => void)[];

  private constructor(engine: AbstractEngine) {
    const colors = (this.displayColors = new DisplayColors(engine, this));
    const depthWatch = (this.depthWatch = new DepthWatch(engine));
    this.#engine = engine;
    this.#removals = [
      ...depthWatch.start(),
      wrapMethod(engine, "createEffect", (below) => (name, options, ...rest) => {
        const effect = below().call(engine, name, Array.isArray(options) ? options : linearOptions(options), ...rest);
        colors.afterCreate(effect);
        return effect;
      }),
      wrapMethod(engine, "enableEffect", (below) => (given) => {
        const effect = unwrap(given);
        depthWatch.beforeEnable(effect);
        colors.beforeEnable(effect);
        below().call(engine, effect);
        colors.afterEnable();
      }),
      wrapMethod(engine, "setAlphaMode", (below) => (mode, keepsDepthWrite, target) => {
        below().call(engine, colors.beforeAlphaMode(mode), keepsDepthWrite, target);
      }),
    ];
  }

  public static join(engine: AbstractEngine, finder: DisplayFinder): EnginePatch {
    if (!patches.has(engine)) patches.set(engine, new EnginePatch(engine));
    const patch = patches.get(engine)!;
    patch.#finders.push(finder);
    return patch;
  }

  /** The last to leave takes the wrappers away. */
  public leave(finder: DisplayFinder): void {
    this.#finders.splice(this.#finders.indexOf(finder), 1);
    if (this.#finders.length > 0) return;
    this.displayColors.dispose();
    for (const remove of this.#removals) remove();
    patches.delete(this.#engine);
  }

  public findDisplay(shader: DisplayShader): ViewDisplay | null {
    let display: ViewDisplay | null = null;
    for (let i = 0; i < this.#finders.length; i++) display ??= this.#finders[i].findDisplay(shader);
    return display;
  }

  public expectDisplay(): ViewDisplay | null {
    return this.#finders.reduce<ViewDisplay | null>((found, finder) => found ?? finder.expectDisplay(), null);
  }
}
