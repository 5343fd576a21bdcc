import * as B from "@babylonjs/core";
import type { Example } from "../../support/docCode.js";
import type { Stage } from "./stage.js";

const PACKAGE = "babylonjs-multi-gaussian-bloom";
const MODULES = {
  "@babylonjs/core": async () => B,
  [PACKAGE]: () => import("../../../dist/index.js"),
  [`${PACKAGE}/glow-layer`]: () => import("../../../dist/hosts/glowLayer/index.js"),
  [`${PACKAGE}/game`]: () => import("../../../dist/effects/game/index.js"),
  [`${PACKAGE}/auto-exposure`]: () => import("../../../dist/effects/autoExposure/index.js"),
  [`${PACKAGE}/persistence`]: () => import("../../../dist/effects/persistence/index.js"),
  [`${PACKAGE}/ghosts`]: () => import("../../../dist/effects/ghosts/index.js"),
  [`${PACKAGE}/convolution`]: () => import("../../../dist/effects/convolution/index.js"),
};
const DECLARATION = /^(?:const|let|function) (\w+|\{[^}]*\})/gm;
const AsyncFunction = (async () => {}).constructor;

async function importedBy({ imports }: Example): Promise<object> {
  const imported = {};
  for (const { from, names } of imports) {
    if (!(from in MODULES)) throw new Error(`The kit cannot import "${from}".`);
    const module = await MODULES[from]();
    for (const name of names) {
      if (!(name in module)) throw new Error(`"${from}" does not export ${name}.`);
      imported[name] = module[name];
    }
  }
  return imported;
}

/** Someone who pastes the manual's blocks into an app, one after another. Each block has to bring its own imports. */
export class Reader {
  /** What the app has, and what the blocks have declared so far. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the page knows their types
  readonly names: Record<string, any>;
  readonly #stage: Stage;

  constructor(stage: Stage, things: object = {}) {
    this.#stage = stage;
    this.names = { engine: stage.engine, scene: stage.scene, camera: stage.camera, ...things };
  }

  async paste(...examples: Example[]): Promise<void> {
    for (const example of examples) {
      const given = { ...this.names, ...(await importedBy(example)) };
      const declared = [...example.body.matchAll(DECLARATION)].flatMap(([, names]) => names.match(/\w+/g));
      const run = AsyncFunction(...Object.keys(given), `"use strict"; { ${example.body}; return { ${declared} }; }`);
      Object.assign(this.names, await run(...Object.values(given)));
    }
  }

  async frameAfter(...examples: Example[]) {
    await this.paste(...examples);
    return this.#stage.settledFrame();
  }
}
