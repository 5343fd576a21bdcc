import { shortNumber } from "../../dist/tools/tuning/format.js";
import type { SceneDefinition, SceneSlider } from "../scenes/types.js";
import { BACK_ENDS } from "../stage/engines.js";
import { VIEWS } from "../stage/exhibit.js";
import { PRESETS, type PageState } from "../state.js";
import { byId, fillMenu } from "./dom.js";

const MENUS = ["scene", "preset", "view", "compare", "engine"] as const;

export function fillSceneMenu(scenes: Readonly<Record<string, SceneDefinition>>): void {
  fillMenu(byId("scene"), Object.fromEntries(Object.entries(scenes).map(([name, { title }]) => [name, title])));
}

export function fillMenus(scenes: Readonly<Record<string, SceneDefinition>>): void {
  fillSceneMenu(scenes);
  fillMenu(byId("preset"), {
    "": "The scene's own",
    ...Object.fromEntries(Object.keys(PRESETS).map((name) => [name, name])),
  });
  fillMenu(byId("view"), VIEWS);
  fillMenu(byId("compare"), { "": "Off", ...VIEWS });
  fillMenu(byId("engine"), BACK_ENDS);
}

export function showSlider(slider: SceneSlider | undefined, value = slider?.initial ?? 0): void {
  byId("slider-row").hidden = !slider;
  if (!slider) return;
  const { label, min, max, step } = slider;
  byId("slider-label").textContent = label;
  Object.assign(byId("slider"), { min, max, step, value });
  byId("slider-value").textContent = shortNumber(value, 3);
}

/** Makes the page's fixed controls say what `state` says. */
export function showState(state: PageState, { title, caption }: SceneDefinition): void {
  for (const menu of MENUS) byId<HTMLSelectElement>(menu).value = state[menu];
  document.title = `${title} · Multi-Gaussian bloom`;
  byId("caption").textContent = caption;
  byId("comparison").hidden = !state.compare;
  byId("comparison").style.setProperty("--split", `${state.split}%`);
  byId<HTMLInputElement>("split").valueAsNumber = state.split;
  byId("left-label").textContent = state.compare && VIEWS[state.compare];
  byId("right-label").textContent = VIEWS[state.view];
  byId("pause").textContent = state.paused ? "Play" : "Pause";
  if (state.paused) byId("frame-time").textContent = "Paused";
}
