import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import { cloneState } from "../../../settings/state.js";
import type { BloomPatch, BloomState } from "../../../settings/types.js";
import type { Keeper } from "../history.js";
import { changesBetween } from "./changes.js";
import { isSame } from "./isSame.js";
import { capturePlaces, restorePlaces, type Places } from "./places.js";

interface Moment {
  readonly settings: BloomState;
  readonly places: Places;
}

/** Leaves out a texture that has been disposed since. One that has yet to start loading has no picture either. */
function withoutDeadTextures(patch: BloomPatch): BloomPatch {
  const isAlive = (value: unknown): boolean => {
    const texture = value as BaseTexture | null;
    return texture?.getInternalTexture?.() !== null || texture.delayLoadState === Constants.DELAYLOADSTATE_NOTLOADED;
  };
  return Object.fromEntries(Object.entries(patch).filter(([, value]) => isAlive(value)));
}

/** Undo takes back only what a step changed, so it leaves alone what the app has set or animated meanwhile. */
export function lookKeeper(core: BloomCore): Keeper<Moment> {
  return {
    capture() {
      core.settings.pullColors();
      return { settings: cloneState(core.settings.state), places: capturePlaces(core) };
    },
    isSame,
    restore(wanted, left) {
      core.settings.set(withoutDeadTextures(changesBetween(left.settings, wanted.settings)));
      restorePlaces(core, wanted.places, left.places);
    },
  };
}
