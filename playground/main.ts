import { connectConsole } from "./page/console.js";
import { byId } from "./page/dom.js";
import { connectFilePicking } from "./page/filePicking.js";
import { connectGlareControls } from "./page/glareControls.js";
import { pictureUse, settingsForPicture, showPictureProblems } from "./page/lensPictures.js";
import { readLink, shareable } from "./page/link.js";
import { attempt, clearProblem, showProblem } from "./page/notices.js";
import { Playground } from "./playground.js";
import { importsFor, presetInCode } from "./presets.js";
import type { BackEnd } from "./stage/engines.js";
import type { View } from "./stage/exhibit.js";

const { state, problems } = readLink(location.search);
state.paused ||= matchMedia("(prefers-reduced-motion: reduce)").matches;
const playground = new Playground(state);

function onInput<Value extends string>(id: string, handle: (value: Value) => void): void {
  byId(id).oninput = (): void => {
    clearProblem();
    handle(byId<HTMLInputElement>(id).value as Value);
  };
}

async function copy(button: HTMLElement, text: () => string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text());
    button.dataset.done = "";
    setTimeout(() => delete button.dataset.done, 1500);
  } catch (error) {
    showProblem(error);
  }
}

function settingsAsCode(): string {
  const [preset, settings] = [state.preset, shareable(state.settings)];
  const options = preset ? settings : { ...playground.exhibit.definition.look, ...settings };
  const members = [
    ...(preset ? [`...${presetInCode(preset)}`] : []),
    ...Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`),
  ];
  return `${importsFor(options, preset)}const bloom = new MultiGaussianBloomPostProcess("bloom", camera, {\n${members.map((member) => `  ${member},\n`).join("")}});\n`;
}

onInput("scene", (name) => playground.chooseScene(name));
onInput("preset", (name) => playground.choosePreset(name));
onInput<BackEnd>("engine", (backEnd) => playground.chooseBackEnd(backEnd));
onInput<View>("view", (view) => playground.change({ view }));
onInput<View | "">("compare", (compare) => playground.change({ compare }));
onInput("slider", (value) => playground.change({ slider: Number(value) }));
onInput("split", (value) => playground.moveDivider(Number(value)));
byId("pause").onclick = (): void => playground.change({ paused: !state.paused });
byId("reset").onclick = (): void => playground.choosePreset(state.preset);
byId("inspector").onclick = (): void => playground.toggleInspector();
byId("copy-link").onclick = (): void => void copy(byId("copy-link"), () => playground.link);
byId("copy-code").onclick = (): void => void copy(byId("copy-code"), settingsAsCode);
byId("dismiss").onclick = clearProblem;
connectConsole((line) => playground.exhibit.bloom.command(line));
connectGlareControls(() => playground.exhibit);
showPictureProblems();
connectFilePicking((files, zone) => {
  clearProblem();
  const use = pictureUse(files, zone);
  if (use) attempt(() => playground.exhibit.bloom.set(settingsForPicture(files[0], use)));
  else playground.openFiles(files);
});

problems.forEach(showProblem);
playground.start();
