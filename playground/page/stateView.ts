import type { SceneDefinition } from "../scenes/types.js";
import { BACK_ENDS } from "../stage/engines.js";
import { VIEWS } from "../stage/exhibit.js";
import { PRESETS, type PageState } from "../state.js";
import { byId, fillMenu } from "./dom.js";

const MENUS = ["scene", "preset", "view", "compare", "engine"] as const;

export function fillMenus(scenes: Readonly<Record<string, SceneDefinition>>): void {
  fillMenu(byId("scene"), Object.fromEntries(Object.entries(scenes).map(([name, { title }]) => [name, title])));
  fillMenu(byId("preset"), {
    "": "The scene's own",
    ...Object.fromEntries(Object.keys(PRESETS).map((name) => [name, name])),
  });
  fillMenu(byId("view"), VIEWS);
  fillMenu(byId("compare"), { "": "Off", ...VIEWS });
  fillMenu(byId("engine"), BACK_ENDS);
}

/** Makes the page's fixed controls say what `state` says. */
export function showState(state: PageState, { title, caption, slider }: SceneDefinition): void {
  for (const menu of MENUS) byId<HTMLSelectElement>(menu).value = state[menu];
  document.title = `${title} · Multi-Gaussian bloom`;
  byId("caption").textContent = caption;
  byId("slider-row").hidden = !slider;
  if (slider) {
    const { label, min, max, step, initial } = slider;
    byId("slider-label").textContent = label;
    Object.assign(byId("slider"), { min, max, step, value: state.slider ?? initial });
    byId("slider-value").textContent = `${state.slider ?? initial}`;
  }
  byId("comparison").hidden = !state.compare;
  byId("comparison").style.setProperty("--split", `${state.split}%`);
  byId<HTMLInputElement>("split").valueAsNumber = state.split;
  byId("left-label").textContent = state.compare && VIEWS[state.compare];
  byId("right-label").textContent = VIEWS[state.view];
  byId("pause").textContent = state.paused ? "Play" : "Pause";
  if (state.paused) byId("frame-time").textContent = "Paused";
}
