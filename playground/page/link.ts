// The page's state as a query string. Anyone can write a link, so nothing in one is trusted.
import { parseBloomSettings } from "../../dist/index.js";
import { quote } from "../../dist/settings/errors.js";
import { specOf } from "../../dist/settings/registry.js";
import type { NumberSpec, TextureSpec } from "../../dist/settings/specs.js";
import { defaultState } from "../../dist/settings/state.js";
import type { BloomPatch } from "../../dist/settings/types.js";
import { readBox } from "../../dist/tools/tuning/boxText.js";
import { messageOf } from "../../dist/tools/tuning/format.js";
import { changesBetween, stateOf } from "../../dist/tools/tuning/look/changes.js";
import { lookAsLink, type ExportedLook } from "../../dist/tools/tuning/look/exportLook.js";
import { checkPlaces, type LinkedPlaces } from "../../dist/tools/tuning/look/linkedPlaces.js";
import { needsTrying } from "../../dist/tools/tuning/pictures.js";
import { SCENES } from "../scenes/index.js";
import type { SceneDefinition } from "../scenes/types.js";
import { BACK_ENDS } from "../stage/engines.js";
import { VIEWS } from "../stage/exhibit.js";
import { baseLook, DEFAULT_STATE, PRESETS, type PageState } from "../state.js";

function keyOf<Key extends string>(table: Readonly<Record<Key, unknown>>, text: string): Key {
  if (!Object.hasOwn(table, text)) throw new Error(`${quote(text)} is not one of ${Object.keys(table).join(", ")}.`);
  return text as Key;
}

function readNumber(name: string, text: string, min: number, max: number): number {
  return readBox(name, { type: "number", min, max } as NumberSpec, text) as number;
}

function withNoPicture(settings: BloomPatch): BloomPatch {
  const [name] = Object.entries(settings).find(([each, value]) => needsTrying(each, value)) ?? [];
  if (!name) return settings;
  const words = Object.keys((specOf(name) as TextureSpec).builtIn).map((word) => `"${word}" or `);
  throw new Error(`${name} must be ${words.join("")}null: a link may not name a picture to fetch.`);
}

function readPlaces(text: string): LinkedPlaces {
  const places = checkPlaces(JSON.parse(text));
  for (const { options } of places.volumes) withNoPicture(options.settings);
  for (const [, patch] of places.overrides) withNoPicture(patch);
  return places;
}

function readSlider(text: string, { scene }: PageState): number {
  const { slider, title } = SCENES[scene];
  if (!slider) throw new Error(`${title} has no slider.`);
  return readNumber("slider", text, slider.min, slider.max);
}

const READERS: { [Key in keyof PageState]: (text: string, state: PageState) => PageState[Key] } = {
  scene: (text) => keyOf(SCENES, text),
  slider: readSlider,
  preset: (text) => keyOf(PRESETS, text),
  settings: (text) => withNoPicture(parseBloomSettings(text) as BloomPatch),
  places: readPlaces,
  view: (text) => keyOf(VIEWS, text),
  compare: (text) => keyOf(VIEWS, text),
  split: (text) => readNumber("split", text, 0, 100),
  engine: (text) => keyOf(BACK_ENDS, text),
  paused: (text) => keyOf({ true: 1, false: 0 }, text) === "true",
};

/** A wrong part is left at its default, and named among the problems. The other parts still count. */
export function readLink(query: string, defaults: PageState = DEFAULT_STATE): { state: PageState; problems: string[] } {
  const parameters = new URLSearchParams(query);
  const state = { ...defaults };
  const problems: string[] = [];
  for (const [key, read] of Object.entries(READERS)) {
    const text = parameters.get(key);
    try {
      if (text !== null) Object.assign(state, { [key]: read(text, state) });
    } catch (error) {
      problems.push(`Left out the link's ${key}: ${messageOf(error)}`);
    }
  }
  return { state, problems };
}

/** A visitor's own files stay on their device, so their link is to the first scene, with the same settings. */
function shareable(state: PageState, definition: SceneDefinition): PageState {
  if (Object.hasOwn(SCENES, state.scene)) return state;
  const settings = changesBetween(defaultState(), stateOf(baseLook(state, definition), state.settings));
  const look = state.preset ? {} : { preset: "default", settings };
  return { ...state, ...look, scene: DEFAULT_STATE.scene, slider: undefined, places: undefined };
}

/** A part is left out only if both this visitor, by `defaults`, and any other would get the same without it. */
export function writeLink(
  state: PageState,
  definition: SceneDefinition,
  pageUrl: string,
  defaults: PageState = DEFAULT_STATE,
): ExportedLook {
  const { settings, places, ...rest } = shareable(state, definition);
  const changed = Object.entries(rest).filter(
    ([key, value]) =>
      key === "scene" || [DEFAULT_STATE, defaults].some((each) => value !== each[key as keyof PageState]),
  );
  const address = new URL(`?${new URLSearchParams(changed.map(([key, value]) => [key, `${value}`]))}`, pageUrl);
  const { text, leftOut } = lookAsLink(address, { changes: settings, places });
  return {
    text,
    leftOut: rest.scene === state.scene ? leftOut : [...leftOut, "your files (they stay on this device)"],
  };
}
