import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import "../../dist/effects/convolution/index.js";
import "../../dist/effects/ghosts/index.js";
import { tunerOf } from "../../dist/tools/tuning/tuner.js";
import { nullScene } from "../support/nullScene.js";

/** Two of its meshes have the same name, and that needs escaping. */
export function tunedScene() {
  const made = nullScene();
  const meshes = ["cellar", 'a "lamp"', 'a "lamp"'].map((name) => CreateBox(name, { size: 2 }, made.scene));
  return { ...made, meshes, tuner: tunerOf(made.bloom) };
}

/** All that a bloom has stored, with each volume's box as the corners that it covers. */
export function allOf(bloom) {
  const { settings, volumes, meshStrengths, meshEmissions, meshSpreads, meshReceivedGlows, cameraOverrides } =
    bloom.serialize();
  const sorted = (records = []) => records.map((record) => JSON.stringify(record)).sort();
  const cornersOf = ({ mesh }) =>
    mesh && (mesh.computeWorldMatrix(true), mesh.getBoundingInfo().boundingBox.vectorsWorld.map(String));
  return {
    settings,
    volumes: volumes.map((volume, index) => ({ ...volume, link: cornersOf(tunerOf(bloom).core.volumes.list[index]) })),
    ofThings: [meshStrengths, meshEmissions, meshSpreads, meshReceivedGlows, cameraOverrides].map(sorted),
  };
}
