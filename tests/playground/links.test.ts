import fc from "fast-check";
import { readLink, writeLink } from "../../playground/page/link.js";
import { SCENES } from "../../playground/scenes/index.js";
import { DEFAULT_STATE, PRESETS } from "../../playground/state.js";
import { addToWork, WorkOnExhibit } from "../../playground/workOnExhibit.js";
import { appLookAsLink } from "../../dist/tools/tuning/look/appLink.js";
import { lookAsCode } from "../../dist/tools/tuning/look/exportLook.js";
import { anyEdit } from "../support/edits.js";
import { sample } from "../support/sweep.js";
import { runCode } from "../tuning/runCode.js";
import { allOf, tunedScene } from "../tuning/tunedScene.js";

const ADDRESS = "http://localhost/";

/** The page, with a small scene that has this one's look, and a volume of its own. */
function openPage(state, definition = SCENES[state.scene]) {
  const made = tunedScene();
  made.bloom.addVolume({ mesh: made.meshes[0], settings: { knee: 0 } });
  const exhibit = { ...made, definition, handle: {}, isShown: true };
  new WorkOnExhibit(
    exhibit as never,
    state,
    (changes) => addToWork(state, changes),
    (problem) => expect(problem).toBeUndefined(),
  );
  return made;
}

function openLink(link: string) {
  const { state, problems } = readLink(new URL(link).search);
  expect(problems).toEqual([]);
  return openPage(state);
}

function expectCopiesToMatch(state, page) {
  const [linked, pasted] = [openLink(writeLink(state, SCENES[state.scene], ADDRESS).text), tunedScene()];
  const fromCode = runCode(lookAsCode(page.tuner.look, { name: "bloom" }).text, pasted.camera);
  expect([allOf(linked.bloom), allOf(fromCode)]).toEqual([allOf(page.bloom), allOf(page.bloom)]);
  for (const { engine } of [page, linked, pasted]) engine.dispose();
}

test.each(sample(Object.keys(SCENES), 2))(
  "in %s, the link and the code give the page's settings with every preset",
  (scene) => {
    for (const preset of ["", ...Object.keys(PRESETS)]) {
      const state = { ...DEFAULT_STATE, scene, preset };
      const page = openPage(state);
      page.bloom.weightLarge = 1;
      expectCopiesToMatch(state, page);
    }
  },
);

test("so they do after any edits", () => {
  const [scene, preset] = [Object.keys(SCENES), ["", ...Object.keys(PRESETS)]].map((names) =>
    fc.constantFrom(...names),
  );
  fc.assert(
    fc.property(scene, preset, fc.array(anyEdit, { minLength: 4, maxLength: 12 }), (scene, preset, edits) => {
      const state = { ...DEFAULT_STATE, scene, preset };
      const page = openPage(state);
      for (const edit of edits) edit(page.tuner);
      expectCopiesToMatch(state, page);
    }),
    { numRuns: 40 },
  );
});

test("the link to a visitor's own files, and one from an app's Inspector, give the same settings", () => {
  for (const preset of ["", "cinematic"]) {
    const state = { ...DEFAULT_STATE, scene: "files", preset };
    const page = openPage(state, SCENES.neon);
    page.bloom.threshold = 3;
    for (const link of [writeLink(state, SCENES.neon, ADDRESS), appLookAsLink(page.tuner.look, ADDRESS)]) {
      expect(openLink(link.text).bloom.settings).toEqual(page.bloom.settings);
      expect(link.leftOut).toHaveLength(1);
    }
  }
});

test.each([
  ["{", "JSON"],
  ['{"meshStrengths":[[{"kind":"camera","id":"camera","nth":0},2]]}', "a link must be one to a mesh"],
  ['{"meshStrengths":[[{"kind":"mesh","id":"a","nth":0},-2]]}', "the strength must be a number from 0"],
  ['{"volumes":[{"options":{"settings":{"dirtTexture":"/dirt.png"}}}]}', "may not name a picture"],
  ['{"volumes":[{"options":{"settings":{}},"box":{"position":[0,0]}}]}', "position must be three numbers"],
])("places such as %s are named and left out", (places, problem) => {
  expect(readLink(`?${new URLSearchParams({ places, scene: "cave" })}`)).toEqual({
    state: { ...DEFAULT_STATE, scene: "cave" },
    problems: [expect.stringContaining(problem)],
  });
});
