// The page's state as a query string. Anyone can write a link, so nothing in one is trusted.
import { parseBloomSettings, type BloomOptions } from "babylonjs-multi-gaussian-bloom";
import { messageOf } from "../files/reading.js";
import { PRESETS } from "../presets.js";
import { SCENES } from "../scenes/index.js";
import { BACK_ENDS, type BackEnd } from "../stage/engines.js";
import { VIEWS, type View } from "../stage/exhibit.js";
import { readNumber } from "./numberText.js";

export interface PageState {
  scene: string;
  /** The scene's slider, once it has been moved. */
  slider: number | undefined;
  /** Empty for the scene's own look. */
  preset: string;
  /** What differs from the preset. */
  settings: BloomOptions;
  view: View;
  compare: View | "";
  /** The divider, in per cent of the width. */
  split: number;
  engine: BackEnd;
  paused: boolean;
}

const DEFAULTS: Readonly<PageState> = {
  scene: Object.keys(SCENES)[0],
  slider: undefined,
  preset: "",
  settings: {},
  view: "ours",
  compare: "",
  split: 50,
  engine: "webgl2",
  paused: false,
};

const quote = (text: string): string => JSON.stringify(text.slice(0, 60));

function keyOf<Key extends string>(table: Readonly<Record<Key, unknown>>, text: string): Key {
  if (!Object.hasOwn(table, text)) throw new Error(`${quote(text)} is not one of ${Object.keys(table).join(", ")}.`);
  return text as Key;
}

/** The words that each texture setting takes in place of a URL. */
const BUILT_IN: Record<string, unknown[] | undefined> = {
  dirtTexture: ["generated"],
  glareTexture: ["aperture"],
  apertureTexture: ["eye", "visor"],
};

/** The name of every texture setting ends in "Texture". */
function namesAPicture([name, value]: [string, unknown]): boolean {
  return name.endsWith("Texture") && value !== undefined && value !== null && !BUILT_IN[name]?.includes(value);
}

function readSettings(text: string): BloomOptions {
  const settings = parseBloomSettings(text);
  const [name] = Object.entries(settings).find(namesAPicture) ?? [];
  if (!name) return settings;
  const words = (BUILT_IN[name] ?? []).map((word) => `"${word}" or `).join("");
  throw new Error(`${name} must be ${words}null: a link may not name a picture to fetch.`);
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
  settings: readSettings,
  view: (text) => keyOf(VIEWS, text),
  compare: (text) => keyOf(VIEWS, text),
  split: (text) => readNumber("split", text, 0, 100),
  engine: (text) => keyOf(BACK_ENDS, text),
  paused: (text) => keyOf({ true: 1, false: 0 }, text) === "true",
};

/** A wrong part is left at its default, and named among the problems. The other parts still count. */
export function readLink(query: string): { state: PageState; problems: string[] } {
  const parameters = new URLSearchParams(query);
  const state = { ...DEFAULTS };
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

/** Leaves out a picture of the visitor's own, which exists only in this page. */
export function shareable(settings: BloomOptions): BloomOptions {
  return Object.fromEntries(Object.entries(settings).filter((setting) => !namesAPicture(setting)));
}

export function writeLink(state: PageState): string {
  const shared = {
    ...state,
    settings: shareable(state.settings),
    ...(!Object.hasOwn(SCENES, state.scene) && { scene: DEFAULTS.scene, slider: undefined }),
  };
  const text = (value: unknown): string => (typeof value === "object" ? JSON.stringify(value) : String(value));
  const changed = Object.entries(shared).filter(
    ([key, value]) => key === "scene" || text(value) !== text(DEFAULTS[key as keyof PageState]),
  );
  return `?${new URLSearchParams(changed.map(([key, value]) => [key, text(value)]))}`;
}
