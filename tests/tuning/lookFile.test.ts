import { readFileSync } from "node:fs";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { parseBloomSettings } from "../../dist/io/settingsFile.js";
import { loadFile } from "../../dist/tools/tuning/loadLook.js";
import { lookAsCode } from "../../dist/tools/tuning/look/exportLook.js";
import { lookAsFile } from "../../dist/tools/tuning/look/lookFile.js";
import { codeUnder } from "../support/docCode.js";
import { anyEdit } from "../support/edits.js";
import { allOf, tunedScene } from "./tunedScene.js";

const FIXTURE = readFileSync("tests/settings/fixtures/scene-format-1.json", "utf8");

/** Node has no `FileReader`. */
class TextReader {
  result: string;
  onload: () => void;
  readAsText(file: Blob): void {
    void file.text().then((text) => ((this.result = text), this.onload()));
  }
}
Object.assign(globalThis, { FileReader: TextReader });

const load = ({ tuner }, text: string) => loadFile(tuner, new File([text], "look.json"), new AbortController().signal);
const save = ({ tuner }) => lookAsFile(tuner.look);

function addTexture({ scene }, name: string, url = "") {
  const texture = Object.assign(RawTexture.CreateRGBATexture(new Uint8Array(4), 1, 1, scene), { name, url });
  // A NullEngine never finishes an upload.
  jest.spyOn(texture, "isReady").mockReturnValue(true);
  return texture;
}

test("after any edits to both, Load makes one bloom as the other was saved, and Undo takes that back", async () => {
  const edits = fc.array(anyEdit, { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(edits, edits, async (ofSaved, ofOther) => {
      const [saved, other] = [tunedScene(), tunedScene()];
      saved.bloom.addVolume({ mesh: saved.meshes[2], settings: { knee: 0 }, blendTime: 1 });
      saved.bloom.setCameraOverrides(saved.camera, { ghostIntensity: 0.1 });
      for (const edit of ofSaved) edit(saved.tuner);
      for (const edit of ofOther) edit(other.tuner);
      const [file, before] = [save(saved), allOf(other.bloom)];
      await load(other, file.text);
      expect([allOf(other.bloom), file.leftOut]).toEqual([allOf(saved.bloom), []]);
      other.tuner.undo();
      expect(allOf(other.bloom)).toEqual(before);
      for (const { engine } of [saved, other]) engine.dispose();
    }),
    { numRuns: 30 },
  );
});

test("a file that Save wrote in release 1.0 opens whole", async () => {
  const made = tunedScene();
  const smudge = [addTexture(made, "smudge"), addTexture(made, "smudge")][1];
  expect(await load(made, FIXTURE)).toMatchObject({ intent: "success", message: 'Loaded "look.json".' });
  expect(JSON.parse(save(made).text)).toMatchObject(JSON.parse(FIXTURE));
  const { things, volumes } = made.tuner.core;
  expect(things.strengths.values.get(made.meshes[2])).toBe(2.5);
  expect(volumes.list.map(({ name, mesh }) => [name, mesh?.name])).toEqual([
    ["cellar", "cellar"],
    ["Volume 1", "bloom volume"],
    ["World", undefined],
  ]);
  expect([made.bloom.dirtTexture === smudge, volumes.list[2].settings.dirtTexture === smudge]).toEqual([true, true]);
  expect(parseBloomSettings(FIXTURE)).toMatchObject({ intensity: 0.45 });
});

test("the example in the reference loads, and says what the scene lacks", async () => {
  const made = tunedScene();
  const { message } = await load(made, codeUnder("docs/reference/panels.md", "The scene key", 0, ["json"]));
  expect(message).toMatch(/no texture "smudge".* lacks the mesh "lamp"/);
  expect(made.tuner.core.volumes.list).toMatchObject([{ name: "Cellar", blendDistance: 3 }]);
});

test("a file of settings alone leaves volumes and meshes as they are", async () => {
  const made = tunedScene();
  made.bloom.addVolume({ settings: { knee: 0 } });
  made.bloom.setMeshStrength(made.meshes[0], 3);
  const { volumes, ofThings } = allOf(made.bloom);
  await load(made, readFileSync("tests/settings/fixtures/saved-format-1.json", "utf8"));
  expect(allOf(made.bloom)).toMatchObject({ volumes, ofThings });
});

test("after Load the app's handle to a volume works, and a mesh that was out of the scene has its strength", async () => {
  const made = tunedScene();
  const { bloom, scene, meshes, tuner } = made;
  const handle = bloom.addVolume({ name: "night", settings: { knee: 0 } });
  bloom.setMeshStrength(meshes[0], 3);
  scene.removeMesh(meshes[0]);
  const { text } = save(made);
  handle.set({ settings: { intensity: 2 } });
  await load(made, text);
  handle.set({ weight: 0.5 });
  expect(tuner.core.volumes.list.map(({ settings, weight }) => [settings, weight])).toEqual([[{ knee: 0 }, 0.5]]);
  expect(tuner.core.things.strengths.values.get(meshes[0])).toBe(3);
});

test("a file whose spreads cannot all be in use changes nothing", async () => {
  const made = tunedScene();
  const { bloom, scene, meshes } = made;
  meshes.forEach((mesh, index) => bloom.setMeshSpread(mesh, 2 + index));
  const { text } = save(made);
  for (const mesh of meshes) bloom.setMeshSpread(mesh, null);
  for (const spread of [7, 8]) {
    const pooled = meshes[0].clone(`pooled ${spread}`);
    bloom.setMeshSpread(pooled, spread);
    scene.removeMesh(pooled);
  }
  bloom.knee = 0;
  const before = allOf(bloom);
  await expect(load(made, text)).rejects.toThrow('"look.json" was not loaded: at most 4 different spreads');
  expect(allOf(bloom)).toEqual(before);
});

test.each([
  ["null", "the scene parts must be an object"],
  ['{ "volume": [] }', 'unknown scene part "volume"'],
  ['{ "meshStrengths": [[{ "kind": "mesh", "id": "cellar", "nth": 0 }, -1]] }', "the strength must be"],
  ['{ "volumes": [{ "options": { "settings": { "knee": 7 } } }] }', "knee must be"],
  ['{ "textures": [{ "of": "volumes[0]", "setting": "dirtTexture", "name": "", "nth": 0 }] }', '"of" must be'],
  ['{ "textures": [{ "of": "bloom", "setting": "knee", "name": "", "nth": 0 }] }', "knee must be"],
  ['{ "textures": [{ "of": "bloom", "setting": "dirtTexture" }] }', "a name and an nth"],
])("the scene %s is refused, and nothing changes", async (scene, cause) => {
  const made = tunedScene();
  const before = allOf(made.bloom);
  await expect(load(made, `{ "knee": 0, "scene": ${scene} }`)).rejects.toThrow(cause);
  expect(allOf(made.bloom)).toEqual(before);
});

test.each([
  ["dirt.png", "dirt.png"],
  ["data:https://site.test/car.glb#image0", undefined],
  ["", undefined],
])("a texture of the scene at %j is linked, with %j for other scenes", (url, forOthers) => {
  const made = tunedScene();
  made.bloom.dirtTexture = addTexture(made, "smudge", url);
  const { text, leftOut } = save(made);
  const { dirtTexture, scene } = JSON.parse(text);
  expect([dirtTexture, scene.textures.length, leftOut]).toEqual([forOthers, 1, []]);
});

test("a changed exposure of the scene is named as left out of the file", () => {
  const { look } = tunedScene().tuner;
  expect(lookAsFile(look).leftOut).toEqual([]);
  expect(lookAsFile({ ...look, exposure: 2 }).leftOut).toEqual([expect.stringContaining("exposure")]);
});

test("a cube texture of the same name does not make Load take another texture", async () => {
  const made = tunedScene();
  addTexture(made, "").isCube = true;
  const [dirt] = [addTexture(made, ""), addTexture(made, "")];
  made.bloom.dirtTexture = dirt;
  const { text } = save(made);
  made.bloom.dirtTexture = null;
  await load(made, text);
  expect(made.bloom.dirtTexture === dirt).toBe(true);
});

test("Save and Copy code name a mesh that is out of the scene, and its name stays in the comment", () => {
  const made = tunedScene();
  const [cellar] = made.meshes;
  cellar.name = "cellar\u2028throw 1";
  made.bloom.setMeshStrength(cellar, 3);
  made.scene.removeMesh(cellar);
  expect(save(made).leftOut).toEqual([expect.stringMatching(/"cellar[^]*not in the scene/)]);
  expect(lookAsCode(made.tuner.look, { name: "bloom" }).text).toMatch(/^\/\/ Left out: .*"cellar throw 1".*\nconst/);
});
