// In a file of its own, because a capability that is given up stays lost.
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { jest } from "@jest/globals";
import { giveUp } from "../../dist/babylon/contracts/capabilities.js";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import { findingsOf } from "../../dist/tools/tuning/light/diagnosis.js";
import { nullScene } from "../support/nullScene.js";

test("order-independent transparency is blamed only where a later Babylon makes it clip", () => {
  jest.spyOn(Logger, "Warn").mockImplementation(() => {});
  const { scene, bloom } = nullScene();
  Object.assign(coreOf(bloom), { device: { ...coreOf(bloom).device, halfFloat: true } });
  scene.useOrderIndependentTransparency = true;
  expect(findingsOf(bloom, null)).toEqual([]);
  giveUp("DepthPeelingRenderer._outputRT", "peeledLight");
  const [{ kind, message, remedy }] = findingsOf(bloom, null);
  expect([kind, message]).toEqual(["clipped", expect.stringMatching(/^Order-independent transparency clips/)]);
  remedy.apply();
  expect([scene.useOrderIndependentTransparency, findingsOf(bloom, null)]).toEqual([false, []]);
});
