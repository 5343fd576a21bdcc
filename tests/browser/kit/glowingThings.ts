import * as B from "@babylonjs/core";
import { MultiGaussianBloomPostProcess } from "../../../dist/index.js";
import { dotTexture, flatShader, rowTexture, stillParticle } from "./materials.js";
import { addLamp, darkStage, lampMaterial } from "./scenes.js";
import type { Stage } from "./stage.js";

async function addParticle(stage: Stage, system: B.ParticleSystem | B.GPUParticleSystem, brightness: number) {
  stillParticle(system, new B.Vector3(-2, 0, 0), brightness);
  await stage.settledFrame();
  return system;
}

/** The app makes this shader itself, so the bloom cannot change it. */
function useOwnShader(system: B.ParticleSystem, brightness: number): B.ParticleSystem {
  const engine = system.getScene().getEngine();
  const [name, color] = [`own${brightness}`, `${brightness.toFixed(1)}, `.repeat(3)];
  B.ShaderStore.ShadersStore[`${name}FragmentShader`] = `void main() { gl_FragColor = vec4(${color} 1.0); }`;
  B.ShaderStore.ShadersStoreWGSL[`${name}FragmentShader`] =
    `@fragment fn main(input: FragmentInputs) -> FragmentOutputs { fragmentOutputs.color = vec4f(${color} 1.0); }`;
  const language = Number(engine.isWebGPU);
  system.setCustomEffect(
    engine.createEffectForParticles(name, [], [], "", undefined, undefined, undefined, system, language),
  );
  return system;
}

/** Adds a thing of the given kind on the left, and another lamp on the right. Returns what to give a strength to. */
export async function addGlowingThing(stage: Stage, kind: string, brightness: number, otherBrightness: number) {
  const { scene } = stage;
  const other = addLamp(scene, "other", 3, 0, otherBrightness);
  if (kind === "particles") return addParticle(stage, new B.ParticleSystem("sparks", 1, scene), brightness);
  if (kind === "particles with their own shader")
    return addParticle(stage, useOwnShader(new B.ParticleSystem("sparks", 1, scene), brightness), 1);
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
      material.albedoTexture = Object.assign(rowTexture(scene, 0, 0, 0, 0, 0, 0, 0, 255), { hasAlpha: true });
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
    case "behind glass that writes depth":
      Object.assign(inFront(-1.6, otherBrightness / 6).material, { alpha: 0.5, needDepthPrePass: true });
      break;
    case "behind a sprite": {
      const sprites = new B.SpriteManager("sprites", "", 1, 8, scene);
      sprites.texture = dotTexture(scene) as never;
      Object.assign(new B.Sprite("smoke", sprites), { position: new B.Vector3(-1.8, 0, -1) }).color.set(0, 0, 0, 1);
      break;
    }
    case "behind a filter":
      Object.assign(inFront(-1.6, 0.4).material, { alpha: 0.99, alphaMode: B.Constants.ALPHA_MULTIPLY });
      break;
    case "under a later rendering group":
      Object.assign(inFront(-1.9, 0), { renderingGroupId: 1 }).position.z = 1;
      break;
    case "outlined":
      B.CreateSphereVertexData({ diameter: 1 }).applyToMesh(lamp);
      Object.assign(lamp, { renderOutline: true, outlineWidth: 0.1, outlineColor: B.Color3.Black() });
      break;
    case "a ShaderMaterial":
      lamp.material = flatShader(scene, brightness);
      break;
    case "lines": {
      lamp.dispose();
      const points = Array.from({ length: 40 }, (_, i) => new B.Vector3(-2.5 + (i % 2), i / 30, 0));
      // The colour of lines is the screen's up to white, and light above that.
      const color = B.Color3.White().scale(brightness < 1 ? brightness ** (1 / 2.2) : brightness);
      return Object.assign(B.CreateLines("lines", { points }, scene), { color });
    }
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

/** The brightest pixel of the bright pass, from many sides, of flat and round lamps whose strength is 0. */
export async function leaksFromAllSides(sides: number): Promise<number[]> {
  const stage = await darkStage(300, 300);
  const camera = (stage.scene.activeCamera = new B.ArcRotateCamera("orbit", 0, 1, 10, B.Vector3.Zero()));
  const bloom = new MultiGaussianBloomPostProcess("bloom", camera, { debugView: "bright" });
  const material = lampMaterial(stage.scene, 8, 4, 2);
  [B.CreateBox("box"), B.CreateSphere("ball", { diameter: 1.5 })].forEach((lamp, i) => {
    lamp.position.y = 1.5 * i;
    bloom.setMeshStrength(Object.assign(lamp, { material }), 0);
  });
  await stage.settledFrame();
  return Array.from({ length: sides }, (_, side) => {
    Object.assign(camera, { alpha: -1.2 + 0.37 * side, beta: 1.2 + Math.sin(side), radius: 10 - (side % 7) });
    camera.minZ = side % 2 ? 1 : 0.01;
    return stage.nextFrame().peak();
  });
}
