import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import { MultiGaussianGlowLayer } from "../../dist/hosts/glowLayer/index.js";
import { History } from "../../dist/tools/tuning/history.js";
import { emissionRemedy } from "../../dist/tools/tuning/light/diagnosis.js";
import { exclusionsOf } from "../../dist/tools/tuning/light/exclusions.js";
import { lookKeeper } from "../../dist/tools/tuning/look/lookKeeper.js";
import { nullScene } from "../support/nullScene.js";

/** What `read` gives after the remedy, after one Undo, and after one Redo. */
function throughUndo(bloom, { label, apply, undo }, read) {
  const history = new History(lookKeeper(coreOf(bloom)));
  const steps = [() => history.record(label, apply, { undo }), () => history.undo(), () => history.redo()];
  return steps.map((step) => (step(), read()));
}

test("one Undo takes back the emissive strength and the sky's strength, and a sky that is being tuned keeps its own", () => {
  const { scene, bloom } = nullScene();
  const sky = Object.assign(CreateBox("sky", {}, scene), { infiniteDistance: true });
  (sky.material = new StandardMaterial("sky", scene)).emissiveColor.set(0.2, 0.4, 0.8);
  expect(emissionRemedy(bloom, [sky]).label).toBe("Raise Emissive strength to 12");
  const read = () => [bloom.emissiveStrength, bloom.getMeshStrength(sky)];
  expect(throughUndo(bloom, emissionRemedy(bloom, []) as never, read)).toEqual([
    [12, 0],
    [0, null],
    [12, 0],
  ]);
});

test("one Undo takes a mesh out of a layer again", () => {
  const { scene } = nullScene();
  const mesh = CreateBox("lamp", {}, scene);
  const layer = new MultiGaussianGlowLayer("glow", scene, { renderingGroupId: 1 });
  layer.addExcludedMesh(mesh);
  layer.setEffectIntensity(mesh, 0);
  const [{ remedy }] = exclusionsOf(coreOf(layer.bloom), [{ mesh, part: mesh.subMeshes[0] } as never]);
  // The same mesh in the layer's group, so that only the list can keep it out.
  const unmoved = { uniqueId: mesh.uniqueId, renderingGroupId: 1 } as never;
  const read = () => [layer.hasMesh(unmoved), layer.getEffectIntensity(mesh), layer.renderingGroupId];
  expect(throughUndo(layer.bloom, remedy as never, read)).toEqual([
    [true, 1, -1],
    [false, 0, 1],
    [true, 1, -1],
  ]);
});
