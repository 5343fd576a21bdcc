import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { reactive } from "@vue/reactivity";
import fc from "fast-check";
import { MultiGaussianGlowLayer } from "../../dist/hosts/glowLayer/index.js";
import { nullScene } from "../support/nullScene.js";

function setUp() {
  const { scene, bloom, camera } = nullScene();
  bloom.dispose();
  return { scene, camera, glow: new MultiGaussianGlowLayer("glow", scene), box: CreateBox("box", {}, scene) };
}

test("intensity and blurKernelSize read back as they were set, and follow the bloom", () => {
  const { glow } = setUp();
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 100_000 }), (thousandths) => {
      glow.intensity = glow.blurKernelSize = thousandths / 1000;
      expect([glow.intensity, glow.blurKernelSize]).toEqual([thousandths / 1000, thousandths / 1000]);
    }),
  );
  glow.bloom.set({ intensity: 0.6, kernelSize: 100, enabled: false });
  expect([glow.intensity, glow.blurKernelSize, glow.isEnabled]).toEqual([expect.closeTo(2 ** (1 / 2.2)), 50, false]);
});

test("bad input is named, and changes nothing", () => {
  const { scene, glow, box } = setUp();
  expect(() => (glow.intensity = NaN)).toThrow(/intensity .*NaN/);
  expect(() => glow.addExcludedMesh(undefined)).toThrow(/the mesh .*undefined/);
  expect(() => glow.setEffectIntensity(box, "2" as never)).toThrow(/the effect intensity/);
  expect(() => (glow.customEmissiveColorSelector = "red" as never)).toThrow(/customEmissiveColorSelector .*function/);
  expect(() => new MultiGaussianGlowLayer("other", scene, { blurKernelSize: NaN })).toThrow(/blurKernelSize/);
  expect([glow.intensity, glow.getEffectIntensity(box), scene.postProcesses.length]).toEqual([1, 1, 1]);
});

test("it works behind a proxy, and is disposed of with its scene", () => {
  const { scene, glow, box } = setUp();
  const held = reactive(glow);
  let disposals = 0;
  held.onDisposeObservable.add(() => disposals++);
  held.addExcludedMesh(reactive(box) as never);
  held.intensity = 0.5;
  scene.render();
  expect([glow.hasMesh(box), glow.intensity]).toEqual([false, 0.5]);
  scene.dispose();
  expect(disposals).toBe(1);
});

test("saving turns its lists and intensities into strengths, and leaves the layer as it was", () => {
  const { scene, glow, box } = setUp();
  const bright = CreateBox("bright", {}, scene);
  glow.addExcludedMesh(box);
  glow.setEffectIntensity(bright, 2);
  const copy = glow.bloom.constructor["_Parse"](JSON.parse(JSON.stringify(glow.bloom.serialize())), null, scene, "");
  expect([box, bright].map((mesh) => copy.getMeshStrength(mesh))).toEqual([0, 2]);
  expect([box, bright].map((mesh) => glow.bloom.getMeshStrength(mesh))).toEqual([null, null]);
});
