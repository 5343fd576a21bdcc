import { jest } from "@jest/globals";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import fc from "fast-check";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import type { MultiGaussianBloomPostProcess } from "../../dist/index.js";
import { editField } from "../../dist/tools/tuning/fields.js";
import { checkPlaces } from "../../dist/tools/tuning/look/linkedPlaces.js";
import { thingFields } from "../../dist/tools/tuning/thingGlow.js";
import { tunerOf } from "../../dist/tools/tuning/tuner.js";
import { nullScene } from "../support/nullScene.js";

function withLamps(count = 6) {
  const made = nullScene();
  return { ...made, lamps: Array.from({ length: count }, (_, i) => CreateBox(`lamp ${i}`, {}, made.scene)) };
}

const parse = (stored: unknown, scene) =>
  PostProcess.Parse(JSON.parse(JSON.stringify(stored)), scene, "") as MultiGaussianBloomPostProcess;

afterEach(() => jest.restoreAllMocks());

test.each([
  ["setMeshSpread", 0, "the spread of lamp 0 must be a number from 0.1 to 10, not 0."],
  ["setMeshSpread", "3", 'the spread of lamp 0 must be a number from 0.1 to 10, not "3".'],
  ["setMeshReceivesGlow", 1.5, "the received glow of lamp 0 must be a number from 0 to 1, not 1.5."],
  ["setMeshReceivesGlow", false, "the received glow of lamp 0 must be a number from 0 to 1, not false."],
  ["setMeshEmission", "mine", '"#rrggbb", or "own", not "mine".'],
])("%s refuses %j, and changes nothing", (method, value, message) => {
  const { bloom, lamps } = withLamps(1);
  bloom.setMeshSpread(lamps[0], 2);
  bloom.setMeshReceivesGlow(lamps[0], 0.5);
  bloom.setMeshEmission(lamps[0], "own");
  const before = bloom.serialize();
  expect(() => bloom[method](lamps[0], value)).toThrow(message);
  expect(bloom.serialize()).toEqual(before);
});

test("a fifth spread is an error that names the four, until a disposed mesh frees one", () => {
  const { bloom, lamps } = withLamps();
  [1, 2, 3, 4].forEach((spread, i) => bloom.setMeshSpread(lamps[i], spread));
  expect(() => bloom.setMeshSpread(lamps[4], 5)).toThrow(
    "Bloom: at most 4 different spreads can be in use, and 5 would be one more. Use one of 1, 2, 3, 4, or first remove one of those.",
  );
  lamps[1].dispose();
  bloom.setMeshSpread(lamps[4], 5);
  expect(coreOf(bloom).things.groupSpreads).toEqual([3, 4, 5]);
});

test("after any calls, exactly those that would leave more than four spreads have been refused", () => {
  const anyCall = fc.tuple(fc.nat(5), fc.option(fc.constantFrom(0.5, 1, 2, 3, 4, 10)));
  const { bloom, lamps } = withLamps();
  fc.assert(
    fc.property(fc.array(anyCall, { minLength: 10, maxLength: 30 }), (calls) => {
      for (const lamp of lamps) bloom.setMeshSpread(lamp, null);
      let expected = lamps.map(() => null);
      for (const [index, spread] of calls) {
        const next = expected.with(index, spread);
        const call = () => bloom.setMeshSpread(lamps[index], spread);
        if (new Set(next.filter(Boolean)).size > 4) expect(call).toThrow("at most 4");
        else expected = (call(), next);
      }
      expect(lamps.map((lamp) => coreOf(bloom).things.spreads.own(lamp))).toEqual(expected);
    }),
  );
});

test("with four spreads in use, the panels move several meshes from one to another, and Undo moves them back", () => {
  const { bloom, lamps } = withLamps(5);
  const tuner = tunerOf(bloom);
  const spreads = () => lamps.map((lamp) => tuner.core.things.spreads.own(lamp));
  [2, 2, 3, 4, 5].forEach((spread, i) => bloom.setMeshSpread(lamps[i], spread));
  const field = thingFields(tuner.core, "paint", lamps.slice(0, 2)).find(({ label }) => label === "Spread");
  editField(tuner, field, () => 7);
  expect(spreads()).toEqual([7, 7, 3, 4, 5]);
  tuner.undo();
  expect(spreads()).toEqual([2, 2, 3, 4, 5]);
});

test("each kind of value comes back from a file and in a clone", () => {
  const { bloom, lamps, scene } = withLamps(2);
  bloom.set({ composite: "over", edgeFade: 0.2 });
  bloom.setMeshEmission(lamps[0], "own");
  bloom.setMeshSpread(lamps[0], 3);
  bloom.setMeshReceivesGlow(lamps[1], 0);
  const stored = {
    settings: { composite: "over", edgeFade: 0.2 },
    meshEmissions: [{ link: { id: "lamp 0" }, color: "own" }],
    meshSpreads: [{ link: { id: "lamp 0" }, scale: 3 }],
    meshReceivedGlows: [{ link: { id: "lamp 1" }, amount: 0 }],
  };
  for (const copy of [parse(bloom.serialize(), scene), bloom.clone()]) {
    expect(copy.serialize()).toMatchObject(stored);
    expect(coreOf(copy).things.spreads.own(lamps[0])).toBe(3);
  }
});

test("a file with a fifth spread or a damaged buffer loads with one warning, and is saved whole again", () => {
  const { bloom, lamps, scene } = withLamps(5);
  const warn = jest.spyOn(Logger, "Warn").mockImplementation();
  const link = (i: number) => ({ kind: "mesh", id: lamps[i].id, nth: 0 });
  const meshSpreads = lamps.map((_, i) => ({ link: link(i), scale: i + 2 }));
  const vertexStrengths = [{ link: link(0), factors: [1, "two"] }];
  const loaded = parse({ ...bloom.serialize(), meshSpreads, vertexStrengths }, scene);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/strengths of a mesh's vertices[^]*at most 4 different/)]]);
  expect(coreOf(loaded).things.groupSpreads).toEqual([2, 3, 4, 5]);
  expect(loaded.serialize()).toMatchObject({ meshSpreads, vertexStrengths });
  expect(() => checkPlaces({ meshSpreads: meshSpreads.map(({ link, scale }) => [link, scale]) })).toThrow("at most 4");
});

test("a buffer is found among thousands of meshes within a few frames, and nothing is watched once it has gone", () => {
  const { bloom, lamps, scene } = withLamps(1);
  const core = coreOf(bloom);
  for (let i = 0; i < 3000; i++) lamps[0].clone(`${i}`).setEnabled(false);
  const last = CreateBox("last", {}, scene);
  last.setVerticesData("bloomStrength", Array(24).fill(2), false, 1);
  expect(core.watchesGroups).toBe(false);
  for (let frame = 0; frame < 3; frame++) scene.render();
  expect(core.watchesGroups).toBe(true);
  last.removeVerticesData("bloomStrength");
  scene.render();
  expect(core.watchesGroups).toBe(false);
});

test("a buffer of vertices is saved once for all the meshes that share it", () => {
  const { bloom, lamps } = withLamps(1);
  lamps[0].setVerticesData("bloomStrength", new Float32Array(24).fill(0.1), false, 1);
  for (const name of ["a", "b"]) lamps[0].clone(name);
  expect(bloom.serialize().vertexStrengths.map(({ factors }) => factors)).toEqual([Array(24).fill(0.1)]);
});
