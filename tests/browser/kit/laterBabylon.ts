// Ways to make the Babylon at hand look like a later one, in which something has been renamed.
import * as B from "@babylonjs/core";
import type * as Main from "../../../dist/index.js";
import type * as FrameGraph from "../../../dist/hosts/frameGraph/index.js";
import { emissiveStandard, stillParticle } from "./materials.js";
import { lampMaterial } from "./scenes.js";
import { Stage } from "./stage.js";

export type Package = typeof Main & typeof FrameGraph;

const COMPLETION_STATUS = 0x91b1;
const wholeWord = (name: string) => new RegExp(`\\b${name}\\b`, "g");
let copies = 0;

/**
 * A new copy of the package, which has given up nothing yet. If it uses another name for a member than Babylon does,
 * that is just as if Babylon had renamed the member.
 * @param hasOwnShaders Its second draw does not take the shaders that the engine has cached.
 */
export function copyOfPackage(member?: string, hasOwnShaders = false): Package {
  let text: string = window["packageText"];
  if (member) text = text.replace(wholeWord(member), "$&Before");
  if (hasOwnShaders) text = text.replace("#define BLOOM_EMITTER", `$&_${copies++}`);
  const module = { exports: {} };
  new Function("require", "module", text)(() => B, module);
  return module.exports as Package;
}

/** Runs `action` while a name is another in all of Babylon's shaders. */
export async function withShaderNameChanged<Result>(name: string, action: () => Promise<Result>): Promise<Result> {
  const { ShadersStore, IncludesShadersStore, ShadersStoreWGSL, IncludesShadersStoreWGSL } = B.ShaderStore;
  const stores = [ShadersStore, IncludesShadersStore, ShadersStoreWGSL, IncludesShadersStoreWGSL];
  const originals = stores.map((store) => ({ ...store }));
  for (const store of stores) for (const key in store) store[key] = store[key].replace(wholeWord(name), "later$&");
  try {
    return await action();
  } finally {
    stores.forEach((store, i) => Object.assign(store, originals[i]));
  }
}

/** A WebGL2 stage that compiles in the background. After `stall`, no shader is done until something waits for it. */
export async function stageWithStallingCompiler(width: number, height: number) {
  const { prototype } = WebGL2RenderingContext;
  const { getExtension } = prototype;
  prototype.getExtension = function (name: string) {
    return name === "KHR_parallel_shader_compile"
      ? { COMPLETION_STATUS_KHR: COMPLETION_STATUS }
      : getExtension.call(this, name);
  };
  const stage = await Stage.open(width, height, {}).finally(() => (prototype.getExtension = getExtension));
  const gl = (stage.engine as B.Engine)._gl;
  const { getProgramParameter } = gl;
  const waitedFor = new WeakSet<WebGLProgram>();
  let isStalled = false;
  gl.getProgramParameter = (program, name) => {
    if (name === gl.LINK_STATUS) waitedFor.add(program);
    return name === COMPLETION_STATUS
      ? !isStalled || waitedFor.has(program)
      : getProgramParameter.call(gl, program, name);
  };
  return { stage, stall: (stalls = true) => (isStalled = stalls) };
}

/** What an app may have beside the lamps, for the members that only such an app uses. */
const EXTRAS = {
  nothing() {},
  particles({ scene }: Stage) {
    const system = new B.GPUParticleSystem("sparks", { capacity: 1, randomTextureSize: 16 }, scene);
    stillParticle(system, new B.Vector3(0, 3, 0), 0.3);
  },
  prepass({ scene, camera }: Stage) {
    new B.MotionBlurPostProcess("motion", scene, 1, camera, 1, undefined, false, B.Constants.TEXTURETYPE_HALF_FLOAT);
  },
  peeling({ scene }: Stage) {
    scene.useOrderIndependentTransparency = true;
  },
  texture({ scene }: Stage) {
    const texture = new B.RenderTargetTexture("texture", 8, scene);
    scene.customRenderTargets.push(Object.assign(texture, { renderList: scene.meshes, useCameraPostProcesses: true }));
  },
  cube({ scene }: Stage) {
    const cube = new B.RenderTargetTexture("cube", 8, scene, { isCube: true });
    scene.customRenderTargets.push(Object.assign(cube, { renderList: [] }));
  },
  pipeline({ scene, camera }: Stage) {
    new B.DefaultRenderingPipeline("pipeline", true, scene, [camera]).imageProcessingEnabled = false;
  },
  laterPipeline({ scene, camera }: Stage) {
    new B.DefaultRenderingPipeline("pipeline", true, scene, [camera]);
  },
  snapshot() {},
  /** They come out the same whether their colour is converted or not. */
  "black lines"({ scene }: Stage) {
    B.CreateLines("lines", { points: [new B.Vector3(-5, 3, 0), new B.Vector3(5, 3, 0)] }, scene).color.setAll(0);
  },
  fog({ scene }: Stage) {
    Object.assign(scene, { fogMode: B.Scene.FOGMODE_LINEAR, fogStart: 50, fogEnd: 60 });
  },
  PBR({ scene }: Stage) {
    scene.getMeshByName("dim").material = lampMaterial(scene, 0.1, 0.3, 0.2);
  },
  glass({ scene }: Stage) {
    const behind = new B.RenderTargetTexture("behind", 16, scene);
    behind.renderList = [scene.getMeshByName("dim")];
    const glass = addPanel(scene, "glass", 0, 3, 0, 0, 0);
    (glass.material as B.StandardMaterial).refractionTexture = behind;
  },
};

export type Extra = keyof typeof EXTRAS;

function addPanel(scene: B.Scene, name: string, x: number, y: number, ...color: [number, number, number]): B.Mesh {
  const panel = B.CreatePlane(name, { size: 2 }, scene);
  panel.position.set(x, y, 0);
  panel.material = Object.assign(emissiveStandard(scene, ...color), { useEmissiveAsIllumination: true });
  return panel;
}

/** A lamp that glows by itself, dim ones that glow only by the second draw, and a half-clear pane. */
export async function smallApp(extra: Extra, given?: Stage): Promise<Stage> {
  const stage = given ?? (await Stage.open(64, 36));
  const { scene } = stage;
  scene.clearColor.set(0.1, 0.15, 0.25, 1);
  addPanel(scene, "bright", -5, 0, 1, 0.95, 0.9);
  addPanel(scene, "dim", 1, 0, 0.3, 0.6, 0.5).createInstance("twin").position.set(5, 2, 0);
  addPanel(scene, "pane", 2, -1.15, 0.4, 0.2, 0.2).material.alpha = 0.999;
  scene.getMeshByName("pane").position.z = -1;
  EXTRAS[extra](stage);
  await stage.settledFrame();
  return stage;
}

export interface SmallAppLook {
  hasEmitters?: boolean;
  hasStrength?: boolean;
  intensity?: number;
}

export function bloomSmallApp(made: Package, { scene, camera }: Stage, given: SmallAppLook) {
  const { hasEmitters = true, hasStrength = hasEmitters, intensity = 1 } = given;
  const look = { kernelSize: 200, threshold: 0.7, intensity, emissiveStrength: hasEmitters ? 1 : 0 };
  const bloom = new made.MultiGaussianBloomPostProcess("bloom", camera, look);
  if (hasStrength) bloom.setMeshStrength(scene.getMeshByName("twin"), 3);
  scene.customRenderTargets.find((texture) => texture.isCube)?.addPostProcess(bloom);
  return bloom;
}

/** The small app, bloomed by that copy of the package, or by none for null. */
export async function smallAppPicture(made: Package | null, extra: Extra, look: SmallAppLook = {}) {
  const stage = await smallApp(extra);
  const bloom = made && bloomSmallApp(made, stage, look);
  try {
    if (extra === "snapshot") {
      await stage.scene.whenReadyAsync(true);
      stage.engine.snapshotRendering = true;
    }
    return await stage.settledFrame();
  } finally {
    stage.engine.snapshotRendering = false;
    bloom?.dispose();
    stage.draw();
    stage.scene.dispose();
  }
}
