// Every post-process and pipeline that Babylon ships, each as an app would first make it.
import * as B from "@babylonjs/core";
import type { BloomOptions } from "../../../dist/index.js";
import { Picture } from "../../support/picture.js";
import { changeInputType } from "../../../dist/babylon/internals.js";
import { measure } from "./meter.js";
import { addBloom, addLamp } from "./scenes.js";
import { Stage } from "./stage.js";

const [WIDTH, HEIGHT] = [96, 54];
const [LAMP, DIM_LAMP] = [12, 0.3];

function imageUrl(width: number, height: number, colorAt: (x: number, y: number) => number[]): string {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const bytes = Array.from({ length: width * height }, (_, i) => [...colorAt(i % width, Math.floor(i / width)), 255]);
  canvas.getContext("2d").putImageData(new ImageData(Uint8ClampedArray.from(bytes.flat()), width), 0, 0);
  return canvas.toDataURL();
}

function withEffect({ scene, engine, camera }: Stage, effect: B.PostProcessRenderEffect): void {
  const pipeline = new B.PostProcessRenderPipeline(engine, "own");
  pipeline.addEffect(effect);
  scene.postProcessRenderPipelineManager.addPipeline(pipeline);
  scene.postProcessRenderPipelineManager.attachCamerasToRenderPipeline("own", camera);
}

const depthMapOf = ({ scene, camera }: Stage) => scene.enableDepthRenderer(camera).getDepthMap();

function rig(setMode: (camera: B.Camera, parameters: object) => void, mode: number) {
  return ({ camera }: Stage) => {
    Object.assign(camera, { _setRigMode: (parameters: object) => setMode(camera, parameters) });
    camera.setCameraRigMode(mode, { interaxialDistance: 0.06 });
  };
}

/** Two drops of water: one in the open, and one that the box half hides. */
export function addFluid({ scene, camera }: Stage): B.FluidRenderingTargetRenderer {
  const position = Float32Array.of(0, -2.5, -1, 2.5, 0.3, 2);
  const { object, targetRenderer } = scene
    .enableFluidRenderer()
    .addCustomParticles({ position }, 2, false, undefined, camera);
  Object.assign(object, { particleSize: 2.5, particleThicknessAlpha: 0.5 });
  return targetRenderer;
}

/** A pass of the app's own, which multiplies each colour by `gain` and adds `lift`. */
export function addOwnPass({ camera, engine }: Stage, gain: number, lift: number, textureType: number): void {
  const shader = `own${Math.round(gain * 100)}and${Math.round(lift * 100)}`;
  const change = `* ${gain.toFixed(2)} + ${lift.toFixed(2)}`;
  B.ShaderStore.ShadersStore[`${shader}FragmentShader`] = `varying vec2 vUV; uniform sampler2D textureSampler;
    void main(void) { gl_FragColor = vec4(texture2D(textureSampler, vUV).rgb ${change}, 1.0); }`;
  B.ShaderStore.ShadersStoreWGSL[`${shader}FragmentShader`] = `varying vUV: vec2f;
    var textureSamplerSampler: sampler; var textureSampler: texture_2d<f32>;
    @fragment fn main(input: FragmentInputs) -> FragmentOutputs {
      fragmentOutputs.color = vec4f(textureSample(textureSampler, textureSamplerSampler, input.vUV).rgb ${change}, 1.0);
    }`;
  new B.PostProcess("own", shader, { camera, textureType, shaderLanguage: Number(engine.isWebGPU) });
}

/** By the name of Babylon's class. A name in lower case is a feature that brings passes with it. */
export const BABYLON_PASSES: Record<string, (stage: Stage) => unknown> = {
  BlackAndWhitePostProcess: ({ camera }) => new B.BlackAndWhitePostProcess("pass", 1, camera),
  BlurPostProcess: ({ camera }) => new B.BlurPostProcess("pass", new B.Vector2(1, 0), 4, 1, camera),
  ChromaticAberrationPostProcess: ({ camera }) =>
    Object.assign(new B.ChromaticAberrationPostProcess("pass", WIDTH, HEIGHT, 1, camera), { aberrationAmount: 3 }),
  ColorCorrectionPostProcess({ camera }) {
    const table = imageUrl(256, 16, (x, y) => [(x % 16) * 15, (15 - y) * 17, (x >> 4) * 17]);
    new B.ColorCorrectionPostProcess("pass", table, 1, camera);
  },
  ConvolutionPostProcess: ({ camera }) =>
    new B.ConvolutionPostProcess("pass", B.ConvolutionPostProcess.GaussianKernel, 1, camera),
  FilterPostProcess: ({ camera }) => new B.FilterPostProcess("pass", B.Matrix.Scaling(0.7, 1, 0.9), 1, camera),
  FxaaPostProcess: ({ camera }) => new B.FxaaPostProcess("pass", 1, camera),
  GrainPostProcess: ({ camera }) => new B.GrainPostProcess("pass", 1, camera),
  ImageProcessingPostProcess: ({ camera }) => new B.ImageProcessingPostProcess("pass", 1, camera),
  MeshBlendingPostProcess({ scene, camera }) {
    const { TEXTUREFORMAT_RED_INTEGER, TEXTURE_NEAREST_SAMPLINGMODE } = B.Constants;
    const tags = new Uint8Array(WIDTH * HEIGHT);
    const sampling = [false, false, TEXTURE_NEAREST_SAMPLINGMODE] as const;
    const meshBlendTagTexture = new B.RawTexture(tags, WIDTH, HEIGHT, TEXTUREFORMAT_RED_INTEGER, scene, ...sampling);
    const depthTexture = scene.enableDepthRenderer(camera, false, false, 1, true).getDepthMap();
    new B.MeshBlendingPostProcess("pass", scene, camera, { meshBlendTagTexture, depthTexture });
  },
  MotionBlurPostProcess: ({ scene, camera }) => new B.MotionBlurPostProcess("pass", scene, 1, camera),
  PassPostProcess: ({ camera }) => new B.PassPostProcess("pass", 1, camera),
  RefractionPostProcess({ camera }) {
    const normals = imageUrl(1, 1, () => [132, 128, 128]);
    new B.RefractionPostProcess("pass", normals, B.Color3.White(), 0.5, 0.1, 1, camera);
  },
  ScreenSpaceCurvaturePostProcess: ({ scene, camera }) =>
    new B.ScreenSpaceCurvaturePostProcess("pass", scene, 1, camera),
  ScreenSpaceReflectionPostProcess: ({ scene, camera }) =>
    new B.ScreenSpaceReflectionPostProcess("pass", scene, 1, camera),
  SharpenPostProcess: ({ camera }) => new B.SharpenPostProcess("pass", 1, camera),
  TonemapPostProcess: ({ camera }) => new B.TonemapPostProcess("pass", B.TonemappingOperator.Hable, 2, camera),
  VolumetricLightScatteringPostProcess({ scene, camera }) {
    const sun = addLamp(scene, "sun", 5, 3, 0);
    sun.material = Object.assign(new B.StandardMaterial("sun", scene), { emissiveColor: new B.Color3(0.3, 0.2, 0.1) });
    new B.VolumetricLightScatteringPostProcess("pass", 1, camera, sun);
  },
  CircleOfConfusionPostProcess: (stage) =>
    new B.CircleOfConfusionPostProcess("pass", depthMapOf(stage), 1, stage.camera),
  DisplayPassPostProcess({ scene, camera }) {
    const shown = B.RawTexture.CreateRGBATexture(Uint8Array.of(90, 60, 30, 255), 1, 1, scene);
    new B.DisplayPassPostProcess("pass", 1, camera).onApply = (effect) => effect.setTexture("passSampler", shown);
  },
  ExtractHighlightsPostProcess: ({ camera }) => new B.ExtractHighlightsPostProcess("pass", 1, camera),
  HighlightsPostProcess: ({ camera }) => new B.HighlightsPostProcess("pass", 1, camera),

  AnaglyphPostProcess: rig(B._SetStereoscopicAnaglyphRigMode, B.Camera.RIG_MODE_STEREOSCOPIC_ANAGLYPH),
  StereoscopicInterlacePostProcessI: rig(B._SetStereoscopicRigMode, B.Camera.RIG_MODE_STEREOSCOPIC_INTERLACED),
  StereoscopicInterlacePostProcess(stage) {
    rig(B._SetStereoscopicRigMode, B.Camera.RIG_MODE_STEREOSCOPIC_INTERLACED)(stage);
    const eyes = stage.camera.rigCameras;
    eyes[1]._rigPostProcess.dispose();
    eyes[1]._rigPostProcess = new B.StereoscopicInterlacePostProcess("pass", eyes, true);
    stage.camera._cascadePostProcessesToRigCams();
  },
  VRDistortionCorrectionPostProcess: rig(B._SetVrRigMode, B.Camera.RIG_MODE_VR),

  BloomEffect: (stage) => withEffect(stage, new B.BloomEffect(stage.scene, 0.5, 0.15, 16)),
  DepthOfFieldEffect: (stage) => withEffect(stage, new B.DepthOfFieldEffect(stage.scene, depthMapOf(stage))),
  DefaultRenderingPipeline: ({ scene, camera }) => new B.DefaultRenderingPipeline("pipeline", true, scene, [camera]),
  FSR1RenderingPipeline: ({ scene, camera }) => new B.FSR1RenderingPipeline("pipeline", scene, [camera]),
  IblShadowsRenderPipeline: ({ scene, camera }) =>
    new B.IblShadowsRenderPipeline("pipeline", scene, { resolutionExp: 4 }, [camera]),
  LensRenderingPipeline: ({ scene, camera }) => new B.LensRenderingPipeline("pipeline", {}, scene, 1, [camera]),
  SSAO2RenderingPipeline: ({ scene, camera }) => new B.SSAO2RenderingPipeline("pipeline", scene, 1, [camera]),
  SSAORenderingPipeline: ({ scene, camera }) => new B.SSAORenderingPipeline("pipeline", scene, 1, [camera]),
  SSRRenderingPipeline: ({ scene, camera }) => new B.SSRRenderingPipeline("pipeline", scene, [camera]),
  StandardRenderingPipeline: ({ scene, camera }) =>
    new B.StandardRenderingPipeline("pipeline", scene, 1, null, [camera]),
  TAARenderingPipeline: ({ scene, camera }) => new B.TAARenderingPipeline("pipeline", scene, [camera]),

  "a pipeline without HDR": ({ scene, camera }) =>
    Object.assign(new B.DefaultRenderingPipeline("pipeline", false, scene, [camera]), {
      depthOfFieldEnabled: true,
      sharpenEnabled: true,
      grainEnabled: true,
    }),
  "the fluid renderer": addFluid,
  "order-independent transparency"({ scene }) {
    scene.useOrderIndependentTransparency = true;
    // Blending in linear light is meant to differ, so the pane is all but opaque.
    addLamp(scene, "pane", 0, -3, 0.1, 0.3, 0.2).material.alpha = 0.999;
  },
  "subsurface scattering"({ scene }) {
    scene.enableSubSurfaceForPrePass().metersPerUnit = 0.1;
    (scene.getMaterialByName("box") as B.PBRMaterial).subSurface.isScatteringEnabled = true;
  },
  "the app's own 8-bit pass": (stage) => addOwnPass(stage, 0.9, 0.05, B.Constants.TEXTURETYPE_UNSIGNED_BYTE),
};

/** The classes that have no case of their own, and why. */
export const NOT_BY_THEMSELVES = {
  BloomMergePostProcess: "It is a part of BloomEffect.",
  DepthOfFieldBlurPostProcess: "It is a part of DepthOfFieldEffect.",
  DepthOfFieldMergePostProcess: "It is a part of DepthOfFieldEffect.",
  PassCubePostProcess: "It reads a cube texture, and so cannot be in a camera's chain.",
  VRMultiviewToSingleviewPostProcess: "It needs multiview, under which no other post-process runs.",
};

/** The names of a package's classes that can be put on a camera. */
export function passClassesIn(exports: object): string[] {
  const bases = [B.PostProcess, B.PostProcessRenderEffect, B.PostProcessRenderPipeline];
  return Object.keys(exports).filter((name) => bases.some((base) => exports[name]?.prototype instanceof base));
}

/** A lamp low on a wall, a box before the wall and a shiny floor, with ACES. Only the lamp passes the threshold. */
export async function corner(): Promise<Stage> {
  const stage = await Stage.open(WIDTH, HEIGHT);
  const { scene, camera } = stage;
  camera.maxZ = 100;
  scene.clearColor.set(0, 0, 0, 1);
  Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: true, toneMappingType: 1 });
  const sky = new B.HemisphericLight("sky", new B.Vector3(0.3, 1, -0.8), scene);
  Object.assign(sky, { intensity: 0.7, groundColor: B.Color3.Gray() });
  const paint = (mesh: B.Mesh, roughness: number, ...color: number[]) => {
    const material = new B.PBRMaterial(mesh.name, scene);
    const metallic = roughness < 0.5 ? 0.6 : 0;
    mesh.material = Object.assign(material, { albedoColor: B.Color3.FromArray(color), metallic, roughness });
    return mesh;
  };
  paint(B.CreatePlane("wall", { size: 40 }, scene), 0.9, 0.45, 0.3, 0.22).position.z = 3;
  paint(B.CreateGround("floor", { width: 40, height: 14 }, scene), 0.45, 0.5, 0.6, 0.7).position.y = -4;
  const box = paint(B.CreateBox("box", { size: 2.5 }, scene), 0.8, 0.3, 0.6, 0.4);
  box.position.set(3, -1, 0.5);
  box.rotation.set(0.3, 0.5, 0.2);
  const lamp = addLamp(scene, "lamp", -3, -2.6, LAMP);
  // Eight pixels wide, so that it holds as much light with anti-aliasing as without.
  lamp.scaling.setAll(1.54);
  lamp.position.z = 2.3;
  return stage;
}

/** Some of Babylon's passes make noise from `Math.random()`. */
export async function withSteadyNoise<Result>(action: () => Promise<Result>): Promise<Result> {
  const { random } = Math;
  let state = 1;
  Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  try {
    return await action();
  } finally {
    Math.random = random;
  }
}

/** TAA needs many frames to come to rest, and then repeats itself every eight. */
async function steadyFrame(stage: Stage, name: string): Promise<Picture> {
  const frame = await stage.settledFrame();
  if (!name.startsWith("TAA")) return frame;
  stage.draw(150);
  const frames = Array.from({ length: 8 }, () => stage.nextFrame());
  return frames.reduce((mean, each) => mean.plus(each, 1 / 8), new Picture(frame.width, frame.height));
}

/** Linear light in 8 bits is clipped, and has bands. The bloom mends both, so the picture to compare with must too. */
function giveLinearLightHalfFloats({ scene }: Stage): void {
  const chains = scene.cameras.map((camera) => camera._postProcesses);
  for (const chain of [...chains, [scene.prePassRenderer?.defaultRT.imageProcessingPostProcess]]) {
    const linear = chain.slice(0, chain.findIndex((pass) => pass instanceof B.ImageProcessingPostProcess) + 1);
    for (const pass of linear) if (pass) changeInputType(pass, B.Constants.TEXTURETYPE_HALF_FLOAT);
  }
}

export type PassMode = "linear" | "preserveColors" | "tone-mapped later";

/**
 * The corner with one of `BABYLON_PASSES`, or with none for "". In `dim`, the lamp is too dim to glow.
 * `bare` has no bloom, or has it no more.
 * @param order Whether the pass is made before or after the bloom. With null there is no bloom.
 * @param adjust It gets what the pass's maker returns.
 */
export async function picturesWithPass(
  name: string,
  mode: PassMode,
  order: "before" | "after" | null,
  adjust?: (made: never, stage: Stage) => unknown,
) {
  const look: BloomOptions = { kernelSize: 300, intensity: 0.5, preserveColors: mode === "preserveColors" };
  const stage = await corner();
  const lamp = stage.scene.getMeshByName("lamp").material as B.PBRMaterial;
  const frameAt = (level: number) => (lamp.emissiveColor.set(level, level, level), steadyFrame(stage, name));
  let bloom = order === "after" && addBloom(stage, look);
  const made = await withSteadyNoise(async () => BABYLON_PASSES[name]?.(stage));
  adjust?.(made as never, stage);
  if (mode === "tone-mapped later") new B.DefaultRenderingPipeline("later", true, stage.scene, [stage.camera]);
  if (order === "before") {
    await stage.settledFrame();
    bloom = addBloom(stage, look);
  }
  let bare = order ? null : await frameAt(LAMP);
  if (!order) giveLinearLightHalfFloats(stage);
  const [dim, bright] = [await frameAt(DIM_LAMP), await frameAt(LAMP)];
  const shareOfLight = bloom && (await measure(stage, bloom)).peak / LAMP;
  if (bloom) bloom.dispose();
  bare ??= await frameAt(LAMP);
  stage.scene.dispose();
  return { dim, bright, bare, shareOfLight };
}

/** The largest difference between two pictures, where the second has no edge within two pixels. */
export function distanceAwayFromEdges(picture: Picture, reference: Picture): number {
  let distance = 0;
  for (let y = 0; y + 5 <= picture.height; y++) {
    for (let x = 0; x + 5 <= picture.width; x++) {
      const around = reference.crop(x, y, 5, 5);
      const isFlat = around.distanceTo(new Picture(5, 5).light(0, 0, 5, around.at(2, 2))) < 8;
      if (isFlat) distance = Math.max(distance, picture.crop(x + 2, y + 2, 1, 1).distanceTo(around.crop(2, 2, 1, 1)));
    }
  }
  return distance;
}
