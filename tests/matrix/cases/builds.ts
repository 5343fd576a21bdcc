// The other ways in which the bloom and Babylon reach a page.
import * as B from "@babylonjs/core";
import type * as Bloom from "../../../dist/index.js";
import { LOOK, roomPicture } from "../../browser/kit/scenes.js";
import { above, atMost, PLAIN_TO_SEE, SAME, type Case } from "../checks.js";
import { importApp, loadScript } from "../pageTools.js";

declare const MultiGaussianBloom: typeof Bloom;
declare function besideLamp(): Promise<number[]>;

/** The root import of the other cases would hide a side effect of Babylon's that the bloom fails to import. */
async function deepImports(): Promise<void> {
  await importApp();
  const [red, green] = await besideLamp();
  above({ red }, 30);
  atMost({ green }, 0);
}

async function scriptBuild(): Promise<void> {
  const [plain, wanted] = [await roomPicture(null), await roomPicture()];
  Object.assign(window, { BABYLON: B });
  await loadScript("bloom.umd.js");
  const { MultiGaussianBloomPostProcess } = MultiGaussianBloom;
  const drawn = await roomPicture(
    null,
    320,
    180,
    ({ camera }) => new MultiGaussianBloomPostProcess("bloom", camera, LOOK),
  );
  above({ glow: drawn.distanceTo(plain) }, PLAIN_TO_SEE);
  atMost({ distance: drawn.distanceTo(wanted) }, SAME);
}

/** These come last: the script registers its own classes with Babylon's loader. */
export const BUILD_CASES: Case[] = [
  { name: "an app with deep imports only, on WebGL2", short: true, run: deepImports },
  { name: "the script build", short: true, run: scriptBuild },
];
