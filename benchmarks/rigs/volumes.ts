import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { seededRandom } from "../statistics.js";
import type { OurRig } from "./ours.js";

const PER_SIDE = 10;
const SPACING = 10;
const RADIANS_A_FRAME = 0.01;

/**
 * Fills a cube with 1,000 hidden, turned boxes, and flies the camera through them, so that a few are always blending.
 * Without `asVolumes` the boxes and the flight remain: what Babylon spends on those is not the volumes' cost.
 */
export function flyThroughBoxes({ scene, camera, bloom }: OurRig, asVolumes: boolean): void {
  const random = seededRandom();
  for (let index = 0; index < PER_SIDE ** 3; index++) {
    const mesh = CreateBox(`room ${index}`, { size: SPACING * 0.8 }, scene);
    const along = (axis: number): number =>
      ((Math.floor(index / PER_SIDE ** axis) % PER_SIDE) - (PER_SIDE - 1) / 2) * SPACING;
    mesh.position.set(along(0), along(1), along(2));
    mesh.rotation.y = random() * Math.PI;
    mesh.isVisible = false;
    const settings = { intensity: 0.2 + random(), threshold: 0.5 + random(), kernelSize: 48 + 32 * random() };
    if (asVolumes) bloom.addVolume({ mesh, settings, priority: index % 7, blendDistance: SPACING * 0.4 });
  }
  const radius = PER_SIDE * SPACING * 0.4;
  let angle = 0;
  scene.onBeforeRenderObservable.add(() => {
    angle += RADIANS_A_FRAME;
    camera.position.set(radius * Math.cos(angle), (radius / 2) * Math.sin(angle * 0.7), radius * Math.sin(angle));
  });
}
