import { editField, ownSettings, settingField } from "../../dist/tools/tuning/fields.js";
import { volumeSettings } from "../../dist/tools/tuning/volumeEdits.js";
import { tunedScene } from "./tunedScene.js";

test("an aperture's control turns its glare on in the same step, and another control does not", () => {
  const { bloom, tuner } = tunedScene();
  const enter = (name: string, value: number) => editField(tuner, settingField(ownSettings(tuner), name), () => value);
  enter("glareSize", 500);
  expect(bloom.glareTexture).toBeNull();
  enter("apertureBlades", 5);
  expect([bloom.apertureBlades, bloom.glareTexture]).toEqual([5, "aperture"]);
  tuner.undo();
  expect([bloom.glareSize, bloom.glareTexture]).toEqual([500, null]);
});

test.each([
  [null, "aperture"],
  ["flare.png", undefined],
])("with the bloom's glare at %j, an aperture's control in a volume gives the volume %j", (glareTexture, ofVolume) => {
  const { bloom, tuner } = tunedScene();
  bloom.set({ glareTexture });
  bloom.addVolume({ settings: { apertureBlades: 6 } });
  const [volume] = tuner.core.volumes.list;
  editField(tuner, settingField(volumeSettings(bloom, volume), "apertureBlades"), () => 5);
  expect([volume.settings.glareTexture, bloom.glareTexture]).toEqual([ofVolume, glareTexture]);
});
