import { keepScrollsOffSliders } from "../dist/tools/panels/fingers.js";
import { command } from "../dist/tools/tuning/lookActions.js";
import { isAwaited } from "./files/sortFiles.js";
import { connectConsole } from "./page/console.js";
import { connectDivider } from "./page/divider.js";
import { byId } from "./page/dom.js";
import { connectFilePicking } from "./page/filePicking.js";
import { pictureUse, usePicture } from "./page/lensPictures.js";
import { readLink } from "./page/link.js";
import { clearProblem, showProblem } from "./page/notices.js";
import { Playground } from "./playground.js";
import type { BackEnd } from "./stage/engines.js";
import type { View } from "./stage/exhibit.js";
import { DEFAULT_STATE } from "./state.js";

const defaults = { ...DEFAULT_STATE, paused: matchMedia("(prefers-reduced-motion: reduce)").matches };
const { state, problems } = readLink(location.search, defaults);
const playground = new Playground(state, defaults);

function onInput<Value extends string>(id: string, handle: (value: Value) => void): void {
  byId(id).oninput = (): void => {
    clearProblem();
    handle(byId<HTMLInputElement>(id).value as Value);
  };
}

onInput("scene", (name) => playground.chooseScene(name));
onInput("preset", (name) => playground.choosePreset(name));
onInput<BackEnd>("engine", (backEnd) => playground.chooseBackEnd(backEnd));
onInput<View>("view", (view) => playground.change({ view }));
onInput<View | "">("compare", (compare) => playground.change({ compare }));
onInput("slider", (value) => playground.moveSlider(Number(value)));
byId("pause").onclick = (): void => playground.change({ paused: !state.paused });
byId("inspector").onclick = (): void => playground.toggleInspector();
byId("dismiss").onclick = clearProblem;
keepScrollsOffSliders(document.body);
connectDivider((split) => playground.moveDivider(split));
connectConsole(async (line) => command(playground.tuner, line));
connectFilePicking((files, zone) => {
  clearProblem();
  const use = !isAwaited(files) && pictureUse(files, zone);
  if (use) playground.waitFor(`Opening ${files[0].name}`, () => usePicture(playground.tuner, files[0], use));
  else playground.openFiles(files);
});
// For the browser's own console.
Object.defineProperty(window, "bloom", { get: () => playground.tuner.bloom });

for (const problem of problems) showProblem(problem);
playground.start();
