import { jest } from "@jest/globals";
import { ShaderCache } from "../../dist/render/shaderCache.js";
import { nullScene } from "../support/nullScene.js";

test("an animated size keeps the combine's shader, though each frame has a new plan", () => {
  const { engine, scene, bloom } = nullScene();
  scene.render();
  const get = jest.spyOn(ShaderCache.prototype, "get");
  const plans = new Set();
  for (let frame = 0; frame < 5; frame++) {
    bloom.kernelSize += 1;
    scene.render();
    plans.add(bloom._status().plan);
  }
  expect(plans.size).toBe(5);
  expect(get.mock.calls.filter(([{ name }]) => name.startsWith("combine"))).toEqual([]);
  engine.dispose();
});
