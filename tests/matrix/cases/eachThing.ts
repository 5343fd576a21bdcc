// The glow of single things, and halos on a light page.
import * as B from "@babylonjs/core";
import { BloomPresets } from "../../../dist/index.js";
import { addBloom, addLamp, darkStage } from "../../browser/kit/scenes.js";
import { addColoredThing, decoded, hueDistance, pixelAt } from "../../browser/kit/thingGlow.js";
import { above, atMost, MODEL_ERROR, PLAIN_TO_SEE, SAME, type Case } from "../checks.js";

async function strengthBuffer(): Promise<void> {
  const [places, strengths] = [
    [-4, 0, 4],
    [0, 2, 6],
  ];
  const separate = await darkStage();
  const bloom = addBloom(separate, { intensity: 0.1 });
  const lamps = places.map((x) => addLamp(separate.scene, "lamp", x, 0, 0.9));
  const plain = await separate.settledFrame();
  lamps.forEach((lamp, i) => bloom.setMeshStrength(lamp, strengths[i]));
  const expected = await separate.settledFrame();
  above({ change: expected.distanceTo(plain) }, PLAIN_TO_SEE);

  const stage = await darkStage();
  addBloom(stage, { intensity: 0.1 });
  const marks = addLamp(stage.scene, "marks", 0, 0, 0.9);
  marks.thinInstanceAdd(places.map((x) => B.Matrix.Translation(x, 0, 0)));
  marks.thinInstanceSetBuffer("bloomStrength", new Float32Array(strengths), 1);
  atMost({ distance: (await stage.settledFrame()).distanceTo(expected) }, SAME);
}

async function spread(): Promise<void> {
  const stage = await darkStage();
  const lamp = addLamp(stage.scene, "lamp", 0, 0, 4, 2, 1);
  const bloom = addBloom(stage, { debugView: "glow", kernelSize: 120 });
  const wide = await stage.settledFrame();
  above({ glow: wide.peak() }, PLAIN_TO_SEE);
  bloom.kernelSize = 40;
  bloom.setMeshSpread(lamp, 3);
  atMost({ error: decoded(await stage.settledFrame()).errorAgainst(decoded(wide)) }, MODEL_ERROR);
}

async function lightPage(): Promise<void> {
  const stage = await darkStage();
  stage.scene.clearColor = B.Color4.FromHexString("#f2f2f2ff");
  const orange = await addColoredThing(stage, "a node material", 0, [1, 0.4, 0]);
  const figure = addLamp(stage.scene, "figure", -1.1, 0, 0.05);
  const plain = await stage.settledFrame();
  const bloom = addBloom(stage, { ...BloomPresets.productViewer, kernelSize: 100 });
  bloom.setMeshEmission(orange, "own");
  bloom.setMeshReceivesGlow(figure, 0);
  const frame = await stage.settledFrame();
  const changeAt = (x: number, y: number) => frame.at(x, y).map((level, i) => Math.abs(level - plain.at(x, y)[i]));
  const [inHalo, onThing] = [pixelAt(stage, 0.8, 0), pixelAt(stage, 0, 0)];
  above({ halo: Math.max(...changeAt(...inHalo)) }, PLAIN_TO_SEE);
  atMost({ figure: Math.max(...changeAt(...pixelAt(stage, -0.8, 0))) }, 1);
  atMost({ far: Math.max(...changeAt(10, 10)) }, 0);
  atMost({ degreesOfHue: hueDistance(frame.at(...onThing), plain.at(...onThing)) }, 5);
}

export const EACH_THING_CASES: Case[] = [
  { name: "a buffer of strengths for thin instances", short: true, run: strengthBuffer },
  { name: "a thing's spread", short: true, run: spread },
  { name: 'an "own" halo on a light page, beside a figure that receives none', short: true, run: lightPage },
];
