import { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { FrameGraphMultiGaussianBloomTask as Task } from "../../dist/hosts/frameGraph/index.js";
import { BloomPresets, fitGaussians, MultiGaussianBloomPostProcess as Bloom } from "../../dist/index.js";
import { nullScene } from "../support/nullScene.js";
import { COLOR_PLACES, REDS, THROWING_LINES, WORKING_LINES } from "../support/typedLines.js";

const { bloom, camera, scene, engine } = nullScene();
const graph = new FrameGraph(scene);
const task = new Task("task", graph);
const names = { Bloom, BloomPresets, Color3, Color4, Task, Vector2, fitGaussians, bloom, camera, graph, task };

const run = (line: string) =>
  new Function("options", ...Object.keys(names), `"use strict"; ${line}`)({ samples: 4 }, ...Object.values(names));

function throws(line: string): boolean {
  try {
    run(line);
    return false;
  } catch (error) {
    // A mistake in the line itself is neither outcome.
    if (["ReferenceError", "SyntaxError"].includes(error.name)) throw error;
    return true;
  }
}

beforeEach(() => bloom.reset());

test("the lines that compile work, and those that do not compile throw", () => {
  expect(WORKING_LINES.filter(throws)).toEqual([]);
  expect(THROWING_LINES.filter((line) => !throws(line))).toEqual([]);
});

test("each form of a colour gives that colour, wherever it is assigned", () => {
  expect(COLOR_PLACES).toEqual(
    expect.arrayContaining(["bloom.tint", "task.gaussians[0].tint", "bloom.ghosts[0].tint"]),
  );
  for (const place of COLOR_PLACES)
    for (const red of REDS)
      expect(run(`${place} = [0, 0, 1]; ${place} = ${red}; return ${place}.asArray()`)).toEqual([1, 0, 0]);
});

test("set and reset take samples, all or nothing, and a preset leaves them as they are", () => {
  engine.getCaps().maxMSAASamples = 8;
  bloom.set({ samples: 4, intensity: 1 });
  expect(() => bloom.set({ samples: 2, knee: 2 })).toThrow("knee must be");
  expect(() => bloom.reset({ samples: 0, intensity: 2 })).toThrow("samples must be");
  expect([bloom.samples, bloom.intensity]).toEqual([4, 1]);
  bloom.reset(BloomPresets.mobile);
  expect(bloom.samples).toBe(4);
  bloom.reset({ samples: 2 });
  expect([bloom.samples, bloom.kernelSize]).toEqual([2, 64]);
});
