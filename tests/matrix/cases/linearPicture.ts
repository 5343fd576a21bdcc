// Linear mode's picture and light, which rest on the text of Babylon's shaders and on the members of its effects.
import * as B from "@babylonjs/core";
import { nodeMaterial, rowTexture } from "../../browser/kit/materials.js";
import { addBloom, addLamp, darkStage } from "../../browser/kit/scenes.js";
import { above, atMost, PLAIN_TO_SEE, SAME, type Case } from "../checks.js";

async function daylightWithScreenColors(): Promise<void> {
  const stage = await darkStage(64, 36);
  const { scene } = stage;
  const color = B.Color3.FromInts(128, 64, 32);
  Object.assign(scene.imageProcessingConfiguration, { exposure: 0.003, toneMappingEnabled: true, contrast: 1.2 });
  new B.Layer("layer", null, scene, true).texture = rowTexture(scene, 30, 60, 90, 255);
  addLamp(scene, "sunlit", -4.7, 2.35, 200, 100, 50);
  const material = nodeMaterial(scene);
  material.getInputBlockByPredicate(({ name }) => name === "color").value = color.toColor4();
  addLamp(scene, "node", 4.7, 2.35, 0).material = material;
  B.CreateGreasedLine("line", { points: [-5, 0, 0, 5, 0, 0] }, { width: 2, color }, scene);
  const plain = await stage.settledFrame();
  addBloom(stage, { intensity: 0, preserveColors: false });
  const bloomed = await stage.settledFrame();
  for (const [name, [x, y]] of Object.entries({ layer: [2, 2], sunlit: [12, 28], node: [52, 28], line: [32, 18] })) {
    above({ [name]: plain.green(x, y) }, 2 * PLAIN_TO_SEE);
    atMost({ [name]: bloomed.crop(x, y, 1, 1).distanceTo(plain.crop(x, y, 1, 1)) }, SAME);
  }
}

export const LINEAR_PICTURE_CASES: Case[] = [
  {
    name: "daylight, a layer, a line and a node material keep their colours",
    short: true,
    run: daylightWithScreenColors,
  },
];
