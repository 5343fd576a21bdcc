import * as B from "@babylonjs/core";
import { coreOf, type BloomControls } from "../../../dist/hosts/core/bloomControls.js";
import { MultiGaussianGlowLayer } from "../../../dist/hosts/glowLayer/index.js";
import { MultiGaussianBloomPostProcess } from "../../../dist/index.js";
import { diagnoseBloom } from "../../../dist/tools/tuning/index.js";
import { LightMeter } from "../../../dist/tools/tuning/light/lightMeter.js";
import { addLamp, darkStage, lampMaterial } from "./scenes.js";
import type { Stage } from "./stage.js";

export { diagnoseBloom };

/** What the panels' meter reads of the next frame, and that frame. */
export async function measure(stage: Stage, bloom: object, spot?: [number, number]) {
  const meter = new LightMeter(coreOf(bloom));
  const coming = meter.read({ spot }, new AbortController().signal);
  const frame = stage.nextFrame();
  const { bins, peak, glowingShare, spot: light } = await coming;
  meter.dispose();
  return { bins, peak, glowingShare, drawn: light?.drawn, weighed: light?.weighed, bright: light?.bright, frame };
}

export async function diagnose(stage: Stage, bloom, setting?) {
  await stage.settledFrame();
  const coming = diagnoseBloom(bloom, setting);
  stage.draw();
  return coming;
}

/** A white lamp of 9 in the dark, off the middle, under a bloom with the default settings. */
export async function lampInTheDark(width = 320, height = 180) {
  const stage = await darkStage(width, height);
  const { scene, camera } = stage;
  const lamp = addLamp(scene, "lamp", -2, 1.5, 9);
  lamp.scaling.setAll(1.5);
  return {
    stage,
    scene,
    camera,
    lamp,
    bloom: new MultiGaussianBloomPostProcess("bloom", camera) as BloomControls & { dispose(): void },
    /** Gives the lamp this light. */
    shine: (...color: number[]) => void (lamp.material = lampMaterial(scene, ...color)),
    /** Puts a wall of this light behind all else. */
    wall(...color: number[]) {
      const wall = addLamp(scene, "wall", 0, 0, 0);
      wall.position.z = 2;
      wall.scaling.setAll(40);
      // It is lit and does not emit, as far as the bloom can tell.
      Object.assign(wall.material, { unlit: true }).albedoColor.set(
        color[0],
        color[1] ?? color[0],
        color[2] ?? color[0],
      );
    },
    /** Puts an unlit Standard sky of this colour around the camera. */
    sky(red: number, green: number, blue: number) {
      const sky = B.CreateBox("skyBox", { size: 100 }, scene);
      const material = (sky.material = new B.StandardMaterial("sky", scene));
      Object.assign(material, { disableLighting: true, backFaceCulling: false }).emissiveColor.set(red, green, blue);
      return Object.assign(sky, { material });
    },
    /** Puts a glow layer in the bloom's place, and makes the lamp blue. */
    useLayer(this: { bloom: BloomControls & { dispose(): void } }) {
      this.bloom.dispose();
      lamp.material = lampMaterial(scene, 0, 0.5, 1);
      const layer = new MultiGaussianGlowLayer("glow", scene);
      this.bloom = layer.bloom;
      return layer;
    },
    /** Makes the lamp a plain surface of this light. */
    paint(light: number) {
      Object.assign((lamp.material = lampMaterial(scene, 0)), { unlit: true }).albedoColor.setAll(light);
    },
  };
}

export type LampScene = Awaited<ReturnType<typeof lampInTheDark>>;

/** By how many levels the glow changes the displayed pixels that lie more than a pixel outside the lamp. */
export async function haloAround({ stage, bloom, lamp }: LampScene): Promise<number> {
  const withGlow = await stage.settledFrame();
  const { scene } = stage;
  const camera = scene.activeCamera ?? stage.camera;
  const overrides = coreOf(bloom).volumes.overrides.get(camera) ?? null;
  bloom.setCameraOverrides(camera, { ...overrides, intensity: 0 });
  const change = withGlow.minus(await stage.settledFrame());
  bloom.setCameraOverrides(camera, overrides);
  const { width, height } = change;
  const { minimumWorld, maximumWorld } = lamp.getBoundingInfo().boundingBox;
  const [low, high] = [minimumWorld, maximumWorld].map((corner) =>
    B.Vector3.TransformCoordinates(corner, camera.getTransformationMatrix())
      .addInPlaceFromFloats(1, 1, 0)
      .multiplyByFloats(width / 2, height / 2, 0),
  );
  const levels = [];
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      if (x < low.x - 1.5 || x > high.x + 0.5 || y < low.y - 1.5 || y > high.y + 0.5)
        levels.push(Math.max(...change.at(x, y).map(Math.abs)));
  // A few pixels are no halo.
  return new Uint8Array(levels).sort().at(-Math.ceil((width * height) / 2000));
}
