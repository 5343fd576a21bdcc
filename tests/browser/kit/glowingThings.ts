import * as B from "@babylonjs/core";
import { addLamp, lampMaterial } from "./scenes.js";
import type { Stage } from "./stage.js";

const texture = (scene: B.Scene, width: number, ...bytes: number[]) =>
  B.RawTexture.CreateRGBATexture(Uint8Array.from(bytes), width, 1, scene, false, false, B.Texture.NEAREST_SAMPLINGMODE);

/** One still particle. Particle colours are taken to be in gamma space. */
async function addParticle(stage: Stage, system: B.ParticleSystem | B.GPUParticleSystem, brightness: number) {
  const color = new B.Color4(...[1, 1, 1].map(() => brightness ** (1 / 2.2)), 1);
  Object.assign(system, {
    emitter: new B.Vector3(-2, 0, 0),
    particleTexture: texture(stage.scene, 1, 255, 255, 255, 255),
    color1: color,
    color2: color,
    colorDead: color,
  });
  Object.assign(system, {
    minEmitPower: 0,
    maxEmitPower: 0,
    minLifeTime: 1e5,
    maxLifeTime: 1e5,
    minSize: 1,
    maxSize: 1,
    emitRate: 1000,
  });
  system.createPointEmitter(B.Vector3.Up(), B.Vector3.Up());
  system.start();
  await stage.settledFrame();
  return system;
}

/** Adds a thing of the given kind on the left, and another lamp on the right. Returns what to give a strength to. */
export async function addGlowingThing(stage: Stage, kind: string, brightness: number, otherBrightness: number) {
  const { scene } = stage;
  const other = addLamp(scene, "other", 3, 0, otherBrightness);
  if (kind === "particles") return addParticle(stage, new B.ParticleSystem("sparks", 1, scene), brightness);
  if (kind === "GPU particles")
    return addParticle(
      stage,
      new B.GPUParticleSystem("sparks", { capacity: 1, randomTextureSize: 16 }, scene),
      brightness,
    );

  const lamp = addLamp(scene, "lamp", -2, 0, brightness);
  const material = lamp.material as B.PBRMaterial;
  const inFront = (x: number, light: number) =>
    Object.assign(addLamp(scene, "in front", 0, 0, light), { position: new B.Vector3(x, 0, -1) });
  switch (kind) {
    case "child of a node":
      return (lamp.parent = new B.TransformNode("node", scene));
    case "instance": {
      // Its source and its sibling are the other lamps, and each instance has its own brightness.
      other.dispose();
      Object.assign(material, { unlit: true, albedoColor: B.Color3.White(), emissiveColor: B.Color3.Black() });
      lamp.registerInstancedBuffer(B.VertexBuffer.ColorInstanceKind, 4);
      const [chosen, sibling] = [lamp.createInstance("chosen"), lamp.createInstance("sibling")];
      lamp.position.set(3, 2, 0);
      sibling.position.set(3, -2, 0);
      for (const [mesh, light] of [
        [lamp, otherBrightness],
        [sibling, otherBrightness],
        [chosen, brightness],
      ] as const)
        mesh.instancedBuffers.instanceColor = new B.Color4(light, light, light, 1);
      return chosen;
    }
    case "mirrored instance": {
      const mirrored = lamp.createInstance("mirrored");
      mirrored.scaling.x = -1;
      lamp.isVisible = false;
      return mirrored;
    }
    case "level of detail":
      lamp.addLODLevel(5, Object.assign(B.CreateDisc("far", { radius: 0.8 }, scene), { material }));
      break;
    case "thin instances":
      lamp.thinInstanceAdd([B.Matrix.Translation(-1, 2, 0), B.Matrix.Translation(0, -2, 0)]);
      break;
    case "skinned": {
      lamp.skeleton = new B.Skeleton("skeleton", "skeleton", scene);
      lamp.setVerticesData("matricesIndices", Array(16).fill(0));
      lamp.setVerticesData(
        "matricesWeights",
        Array.from({ length: 16 }, (_, i) => Number(i % 4 === 0)),
      );
      new B.Bone("bone", lamp.skeleton, null, B.Matrix.Identity()).position = new B.Vector3(0, 2.5, 0);
      break;
    }
    case "morphed": {
      const target = new B.MorphTarget("moved", 1, scene);
      target.setPositions(lamp.getVerticesData("position").map((value, i) => (i % 3 === 1 ? 2 * value - 2 : value)));
      (lamp.morphTargetManager = new B.MorphTargetManager(scene)).addTarget(target);
      break;
    }
    case "alpha-tested":
      material.albedoTexture = Object.assign(texture(scene, 2, 0, 0, 0, 0, 0, 0, 0, 255), { hasAlpha: true });
      material.transparencyMode = B.Material.MATERIAL_ALPHATEST;
      other.position.set(-2.6, 0.2, 1);
      break;
    case "transparent":
    case "additive":
      Object.assign(material, {
        alpha: 0.6,
        alphaMode: kind === "additive" ? B.Constants.ALPHA_ADD : B.Constants.ALPHA_COMBINE,
      });
      other.position.set(-1.6, 0.2, 1);
      break;
    case "behind glass":
      inFront(-1.6, otherBrightness / 6).material.alpha = 0.5;
      break;
    case "behind a wall":
      inFront(-1.3, 0);
      break;
    case "in a later rendering group":
      inFront(-1.6, otherBrightness);
      lamp.renderingGroupId = 2;
      break;
    case "points":
      lamp.material = Object.assign(lampMaterial(scene, brightness), { pointsCloud: true, pointSize: 4 });
      // WebGPU draws points one pixel wide, so it takes many.
      B.CreateGroundVertexData({ size: 1, subdivisions: 24 }).applyToMesh(lamp);
      lamp.rotation.x = -Math.PI / 2;
      break;
  }
  return lamp;
}
