// Things of Babylon's that write colours for the screen. Each covers the middle of the view in the given colour.
import { Atmosphere } from "@babylonjs/addons/atmosphere/atmosphere.js";
import { FontAsset } from "@babylonjs/addons/msdfText/fontAsset.js";
import { TextRenderer } from "@babylonjs/addons/msdfText/textRenderer.js";
import * as B from "@babylonjs/core";
import * as GUI from "@babylonjs/gui";
import * as M from "@babylonjs/materials";
import { MultiGaussianBloomPostProcess as Bloom, type BloomOptions } from "../../../dist/index.js";
import type { Picture } from "../../support/picture.js";
import { addTransmissiveGlass } from "./glass.js";
import { nodeMaterial, rowTexture, stillParticle } from "./materials.js";
import { addBloom, addLamp, darkStage } from "./scenes.js";
import { sleep, Stage } from "./stage.js";

type Add = (scene: B.Scene, color: B.Color3) => unknown;

const textureOf = (scene: B.Scene, color: B.Color3) => rowTexture(scene, ...color.scale(255).asArray(), 255);
const ACROSS = [new B.Vector3(-5, 0.05, 0), new B.Vector3(5, 0.05, 0)];

function plane(scene: B.Scene, material?: B.Material, size = 4): B.Mesh {
  return Object.assign(B.CreatePlane("plane", { size }, scene), material && { material });
}

/** It leaves the picture to its outline, its edges or its box. */
function blackBox(scene: B.Scene): B.Mesh {
  const material = Object.assign(new B.StandardMaterial("black", scene), { disableLighting: true });
  return Object.assign(B.CreateBox("box", { size: 3 }, scene), { material });
}

function imageUrl(color: B.Color3): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  Object.assign(canvas.getContext("2d"), { fillStyle: color.toHexString() }).fillRect(0, 0, 8, 8);
  return canvas.toDataURL();
}

function layer(scene: B.Scene, color: B.Color3, isBackground: boolean): B.Layer {
  const made = Object.assign(new B.Layer("layer", null, scene, isBackground), { texture: textureOf(scene, color) });
  made.scale.set(0.5, 0.5);
  return made;
}

const greasedLine =
  (options: (color: B.Color3) => object): Add =>
  (scene, color) =>
    B.CreateGreasedLine("greased", { points: ACROSS }, { width: 2, ...options(color) }, scene);

const lit =
  (
    Material: new (name: string, scene: B.Scene) => B.Material,
    more?: (scene: B.Scene, color: B.Color3) => object,
  ): Add =>
  (scene, color) => {
    new B.HemisphericLight("light", new B.Vector3(0, 0, -1), scene).specular.setAll(0);
    return plane(scene, Object.assign(new Material("library", scene), { diffuseColor: color }, more?.(scene, color)));
  };

const textures =
  (...names: string[]) =>
  (scene: B.Scene, color: B.Color3) =>
    Object.fromEntries(names.map((name) => [name, textureOf(scene, name.startsWith("mix") ? B.Color3.Red() : color)]));

const ownLook = (look: object) => ({
  imageProcessingConfiguration: Object.assign(new B.ImageProcessingConfiguration(), look),
});

const gui3D =
  (Material: new (name: string, scene: B.Scene) => B.Material): Add =>
  (scene) =>
    Object.assign(blackBox(scene), { material: new Material("gui", scene) });

/** A node material whose PBR block is followed by fog, which is a screen colour. */
function foggedNodePbr(scene: B.Scene, color: B.Color3): B.NodeMaterial {
  const material = new B.NodeMaterial("fogged", scene, { shaderLanguage: Number(scene.getEngine().isWebGPU) });
  const attribute = (name: string) => new B.InputBlock(name).setAsAttribute(name).output;
  const system = (name: string) => new B.InputBlock(name).setAsSystemValue(B.NodeMaterialSystemValues[name]).output;
  const constant = (value: unknown) => Object.assign(new B.InputBlock("constant"), { value }).output;
  const wired = <Block extends B.NodeMaterialBlock>(block: Block, inputs: object) => {
    for (const [name, output] of Object.entries(inputs)) output.connectTo(block[name]);
    return block;
  };
  const transformed = (vector: unknown, transform: unknown, complementW = 1) =>
    wired(Object.assign(new B.TransformBlock("transform"), { complementW }), { vector, transform }).output;
  const [world, view] = [system("World"), system("View")];
  const worldPosition = transformed(attribute("position"), world);
  const { lighting } = wired(new B.PBRMetallicRoughnessBlock("pbr"), {
    ...{ worldPosition, view, worldNormal: transformed(attribute("normal"), world, 0) },
    ...{ cameraPosition: system("CameraPosition"), metallic: constant(0), roughness: constant(1) },
  });
  const fog = wired(new B.FogBlock("fog"), { worldPosition, view, input: lighting, fogColor: constant(color) });
  const vector = transformed(worldPosition, system("ViewProjection"));
  material.addOutputNode(wired(new B.VertexOutputBlock("vertex"), { vector }));
  material.addOutputNode(wired(new B.FragmentOutputBlock("fragment"), { rgb: fog.output }));
  material.build();
  return material;
}

export const DISPLAY_THINGS: Record<string, Add> = {
  lines: (scene, color) => Object.assign(B.CreateLines("lines", { points: ACROSS }, scene), { color }),
  "vertex-coloured lines": (scene, color) =>
    B.CreateLines("lines", { points: ACROSS, colors: ACROSS.map(() => color.toColor4()) }, scene),
  "greased line": greasedLine((color) => ({ color })),
  "greased PBR line": greasedLine((color) => ({
    color,
    materialType: B.GreasedLineMeshMaterialType.MATERIAL_TYPE_PBR,
  })),
  "simple greased line": greasedLine((color) => ({
    color,
    materialType: B.GreasedLineMeshMaterialType.MATERIAL_TYPE_SIMPLE,
  })),
  "greased line of many colours": greasedLine((color) => ({ useColors: true, colors: [color, color] })),
  outline: (scene, color) =>
    Object.assign(B.CreateSphere("ball", { diameter: 3, segments: 8 }, scene), {
      material: Object.assign(new B.StandardMaterial("black", scene), { disableLighting: true }),
      renderOutline: true,
      outlineColor: color,
      outlineWidth: 1,
    }),
  overlay: (scene, color) =>
    Object.assign(blackBox(scene), { renderOverlay: true, overlayColor: color, overlayAlpha: 1 }),
  edges: (scene, color) =>
    Object.assign(blackBox(scene).enableEdgesRendering(), { edgesWidth: 100, edgesColor: color.toColor4() }),
  "bounding box": (scene, color) => {
    Object.assign(scene.getBoundingBoxRenderer(), { frontColor: color, backColor: color });
    blackBox(scene).showBoundingBox = true;
  },
  sprite: (scene, color) =>
    Object.assign(new B.Sprite("sprite", new B.SpriteManager("sprites", imageUrl(color), 1, 8, scene)), { size: 4 }),
  "sprite map": (scene, color) => {
    const frame = { x: 0, y: 0, w: 1, h: 1 };
    const atlas = { frames: [{ filename: "tile", frame, spriteSourceSize: frame, sourceSize: frame }] };
    const options = { stageSize: new B.Vector2(1, 1), outputSize: new B.Vector2(4, 4) };
    return new B.SpriteMap("map", atlas as never, textureOf(scene, color), options, scene);
  },
  "background layer": (scene, color) => layer(scene, color, true),
  "foreground layer": (scene, color) => layer(scene, color, false),
  "fullscreen GUI": (scene, color) => {
    const panel = Object.assign(new GUI.Rectangle(), { background: color.toHexString(), width: 0.5, thickness: 0 });
    GUI.AdvancedDynamicTexture.CreateFullscreenUI("gui", true, scene).addControl(panel);
  },
  "lens flare": (scene, color) => {
    const system = new B.LensFlareSystem(
      "flares",
      Object.assign(new B.TransformNode("sun", scene), { position: new B.Vector3(0, 0, 5) }),
      scene,
    );
    system.borderLimit = 1;
    return Object.assign(new B.LensFlare(0.3, 0, B.Color3.White(), "", system), { texture: textureOf(scene, color) });
  },
  "node material": (scene, color) => {
    const material = nodeMaterial(scene);
    material.getInputBlockByPredicate(({ name }) => name === "color").value = color.toColor4();
    return plane(scene, material);
  },
  "node PBR in fog": (scene, color) => {
    const sun = new B.DirectionalLight("sun", B.Vector3.Forward(), scene);
    sun.intensity = 0.5 / scene.imageProcessingConfiguration.exposure;
    Object.assign(scene, { fogMode: B.Scene.FOGMODE_LINEAR, fogStart: 0, fogEnd: 20 });
    plane(scene, foggedNodePbr(scene, color));
  },
  "mesh debugging": (scene, color) => {
    const material = new B.StandardMaterial("debugged", scene);
    new B.DirectionalLight("sun", B.Vector3.Forward(), scene);
    const shading = { shadedDiffuseColor: color, shadedSpecularColor: B.Color3.Black() };
    new B.MeshDebugPluginMaterial(material, { mode: B.MeshDebugMode.NONE, multiply: false, ...shading });
    plane(scene, material);
  },
  splat: (scene, color) => {
    // Many, one behind the other, so that together they are opaque even where each has faded.
    const splats = new Uint8Array(32 * 40);
    for (let at = 0; at < splats.length; at += 32) {
      new Float32Array(splats.buffer, at, 6).set([0, 0, at / 3200, 6, 6, 0.1]);
      splats.set([...color.scale(255).asArray(), 255, 255, 128, 128, 128], at + 24);
    }
    new B.GaussianSplattingMesh("splats", null, scene).updateData(splats.buffer);
  },
  "highlight layer": (scene, color) => {
    const highlights = new B.HighlightLayer("highlights", scene, { isStroke: true, mainTextureRatio: 1 });
    highlights.addMesh(blackBox(scene), color);
    Object.assign(highlights, { innerGlow: false, blurHorizontalSize: 4, blurVerticalSize: 4 });
  },
  "glow layer": (scene, color) => {
    new B.GlowLayer("glow", scene).customEmissiveColorSelector = (_, __, ___, result) =>
      result.copyFrom(color.toColor4());
    blackBox(scene);
  },
  "selection outline": (scene, color) => {
    const outlines = Object.assign(new B.SelectionOutlineLayer("selection", scene), { outlineColor: color });
    outlines.addSelection(blackBox(scene));
  },
  "MSDF text": async (scene, color) => {
    const glyph = { id: 65, index: 0, char: "A", x: 0, y: 0, width: 8, height: 8, xoffset: 0, yoffset: 0, xadvance: 8 };
    const common = { lineHeight: 8, base: 8, scaleW: 8, scaleH: 8, pages: 1 };
    const definition = { pages: [""], chars: [{ ...glyph, page: 0 }], info: { size: 8 }, common, kernings: [] };
    const font = new FontAsset(JSON.stringify(definition), imageUrl(B.Color3.White()), scene);
    const text = Object.assign(await TextRenderer.CreateTextRendererAsync(font, scene.getEngine()), {
      color: color.toColor4(),
      transformMatrix: B.Matrix.Scaling(4, 4, 4),
    });
    text.addParagraph("A");
    scene.onAfterDrawPhaseObservable.add(() => text.render(scene.getViewMatrix(), scene.getProjectionMatrix()));
  },
  atmosphere: (scene) => {
    const sun = Object.assign(new B.DirectionalLight("sun", new B.Vector3(0.3, -0.6, 0.7), scene), { intensity: 0.6 });
    Object.assign(scene.activeCamera, { position: new B.Vector3(0, 100, 0), rotation: new B.Vector3(-0.6, 0, 0) });
    plane(scene).alwaysSelectAsActiveMesh = true;
    return new Atmosphere("atmosphere", scene, [sun]);
  },
  GridMaterial: lit(M.GridMaterial, (_, color) => ({ mainColor: color, lineColor: color })),
  GradientMaterial: lit(M.GradientMaterial, (_, color) => ({ topColor: color, bottomColor: color })),
  SimpleMaterial: lit(M.SimpleMaterial),
  CellMaterial: lit(M.CellMaterial),
  NormalMaterial: lit(M.NormalMaterial, () => ({ diffuseColor: new B.Color3(0.6, 0.6, 0.6) })),
  FurMaterial: lit(M.FurMaterial, (_, color) => ({ furColor: color, furLength: 0.01, highLevelFur: false })),
  TriPlanarMaterial: lit(M.TriPlanarMaterial, (scene, color) => ({
    ...textures("diffuseTextureX", "diffuseTextureY", "diffuseTextureZ")(scene, color),
    diffuseColor: B.Color3.White(),
  })),
  TerrainMaterial: lit(M.TerrainMaterial, (scene, color) => ({
    ...textures("mixTexture", "diffuseTexture1", "diffuseTexture2", "diffuseTexture3")(scene, color),
    diffuseColor: B.Color3.White(),
  })),
  MixMaterial: lit(M.MixMaterial, (scene, color) => ({
    ...textures("mixTexture1", ...[1, 2, 3, 4].map((i) => `diffuseTexture${i}`))(scene, color),
    diffuseColor: B.Color3.White(),
  })),
  LavaMaterial: lit(M.LavaMaterial, (scene, color) => ({
    ...textures("diffuseTexture", "noiseTexture")(scene, color.scale(0.6)),
    speed: 0,
    movingSpeed: 0,
    lowFrequencySpeed: 0,
  })),
  FireMaterial: lit(M.FireMaterial, (scene, color) => ({
    ...textures("diffuseTexture", "distortionTexture")(scene, color.scale(0.5)),
    opacityTexture: textureOf(scene, B.Color3.White()),
    speed: 0,
  })),
  SkyMaterial: lit(M.SkyMaterial, () => ({ inclination: 0.3, luminance: 1.15 })),
  ShadowOnlyMaterial: (scene, color) => {
    const sun = new B.DirectionalLight("sun", new B.Vector3(0.5, 0, 1), scene);
    const caster = plane(scene, undefined, 2);
    caster.position.set(-3, 0, -4);
    new B.ShadowGenerator(64, Object.assign(sun, { shadowMinZ: -20, shadowMaxZ: 20 })).addShadowCaster(caster);
    caster.layerMask = 0;
    const material = Object.assign(new M.ShadowOnlyMaterial("shadows", scene), { shadowColor: color });
    plane(scene, material, 8).receiveShadows = true;
  },
  WaterMaterial: lit(M.WaterMaterial, (scene, color) => ({
    ...{
      waterColor: color,
      waterColor2: color,
      colorBlendFactor: 1,
      colorBlendFactor2: 1,
      windForce: 0,
      waveHeight: 0,
    },
    bumpTexture: textureOf(scene, B.Color3.Blue()),
  })),
  "noisy BackgroundMaterial": (scene) => {
    const dark = B.Color3.White().scale(0.004 / scene.imageProcessingConfiguration.exposure);
    const material = Object.assign(new B.BackgroundMaterial("ground", scene), {
      enableNoise: true,
      useRGBColor: false,
    });
    plane(
      scene,
      Object.assign(material, {
        primaryColor: dark.scale(scene.imageProcessingConfiguration.toneMappingEnabled ? 9 : 1.5),
      }),
    );
  },
  "PBR debug view": (scene, color) =>
    plane(
      scene,
      Object.assign(new B.PBRMaterial("debugged", scene), {
        albedoColor: color.toLinearSpace(),
        metallic: 0,
        debugMode: 60,
        debugLimit: -1,
      }),
    ),
  FluentMaterial: gui3D(GUI.FluentMaterial),
  FluentBackplateMaterial: gui3D(GUI.FluentBackplateMaterial),
  HandleMaterial: (scene, color) => {
    const material = new GUI.HandleMaterial("handle", scene);
    // It eases towards its colour and size by the clock.
    scene.onBeforeRenderObservable.add(() => material.setColor3("color", color).setFloat("scale", 1));
    plane(scene, material);
  },
  "StandardMaterial with no image processing": lit(B.StandardMaterial, () => ownLook({ isEnabled: false })),
  "StandardMaterial with a look of its own": lit(B.StandardMaterial, () => ownLook({ exposure: 0.7, contrast: 1.1 })),
  "PBRMaterial with a look of its own": (scene, color) => {
    const look = ownLook({ exposure: 0.01, toneMappingEnabled: true });
    const light = { emissiveColor: color.toLinearSpace().scale(100), disableLighting: true };
    return plane(scene, Object.assign(new B.PBRMaterial("own", scene), look, light));
  },
  "particles with a look of their own": (scene, color) => {
    const system = stillParticle(new B.ParticleSystem("particles", 1, scene), B.Vector3.Zero(), 1);
    const fixed = color.toColor4();
    Object.assign(system, ownLook({}), { color1: fixed, color2: fixed, colorDead: fixed, minSize: 4, maxSize: 4 });
  },
};

/** A table that warms the picture, as a 3D texture or as a strip of slices. */
function warmTable(scene: B.Scene, is3D: boolean): B.BaseTexture {
  const size = 8;
  const bytes = new Uint8Array(4 * size ** 3);
  for (let i = 0; i < size ** 3; i++) {
    const [r, g, b] = [1, size, size ** 2].map((stride) => (Math.floor(i / stride) % size) / (size - 1));
    bytes.set([255 * r ** 0.8, 255 * (0.9 * g + 0.1 * r), 255 * b ** 1.2, 255], 4 * i);
  }
  const texture = is3D
    ? new B.RawTexture3D(bytes, size, size, size, B.Constants.TEXTUREFORMAT_RGBA, scene, false, false, 2)
    : B.RawTexture.CreateRGBATexture(bytes, size * size, size, scene, false, false, 2);
  return Object.assign(texture, { wrapU: 0, wrapV: 0, wrapR: 0, anisotropicFilteringLevel: 1 });
}

const { TONEMAPPING_ACES, TONEMAPPING_KHR_PBR_NEUTRAL } = B.ImageProcessingConfiguration;
const ACES = { toneMappingEnabled: true, toneMappingType: TONEMAPPING_ACES };

export const LOOKS: Record<string, (scene: B.Scene) => object> = {
  plain: () => ({}),
  daylight: () => ({ exposure: 0.003, ...ACES }),
  night: () => ({ exposure: 40, toneMappingEnabled: true, contrast: 1.4 }),
  neutral: () => ({ toneMappingEnabled: true, toneMappingType: TONEMAPPING_KHR_PBR_NEUTRAL }),
  vignette: () => ({ vignetteEnabled: true, vignetteWeight: 3, vignetteCenterX: 0.3, vignetteCenterY: -0.5 }),
  curves: () => ({
    colorCurvesEnabled: true,
    colorCurves: Object.assign(new B.ColorCurves(), { globalSaturation: -30, shadowsHue: 220, shadowsDensity: 40 }),
  }),
  "white balance": () => ({ whiteBalanceEnabled: true, temperature: 5000 }),
  table: (scene) => ({ colorGradingEnabled: true, colorGradingTexture: warmTable(scene, true), ...ACES }),
  strip: (scene) => ({ colorGradingEnabled: true, colorGradingTexture: warmTable(scene, false) }),
};

export async function showingThing(thing: string, look: string, color = [128, 64, 32]): Promise<Stage> {
  const stage = await Stage.open(64, 36);
  stage.scene.clearColor.set(0, 0, 0, 1);
  Object.assign(stage.scene.imageProcessingConfiguration, LOOKS[look](stage.scene));
  await DISPLAY_THINGS[thing](stage.scene, B.Color3.FromInts(color[0], color[1], color[2]));
  return stage;
}

/**
 * The app without the bloom. WebGPU draws a target upside down, where an edge near a pixel's centre may fall on its
 * other side, so there the picture goes through a target too.
 */
export async function pictureWithoutBloom(stage: Stage): Promise<Picture> {
  const pass = stage.engine.isWebGPU ? new B.PassPostProcess("pass", 1, stage.camera) : null;
  await stage.settledFrame();
  // Splats are sorted by a worker.
  if (stage.scene.getMeshByName("splats")) await sleep(300);
  const picture = await stage.settledFrame();
  pass?.dispose();
  return picture;
}

/** A background whose pixels have these colours, from left to right. */
export async function showingColors(colors: number[][], look: string): Promise<Stage> {
  const stage = await Stage.open(colors.length, 4);
  const texture = rowTexture(stage.scene, ...colors.flatMap((color) => [...color, 255]));
  Object.assign(new B.Layer("colours", null, stage.scene, true), { texture });
  Object.assign(stage.scene.imageProcessingConfiguration, LOOKS[look](stage.scene));
  return stage;
}

/** A layer, a sprite, a greased line and a material in an app of some kind. `attach` adds its bloom. */
export async function appWithScreenColors(app: string) {
  const stage = await Stage.open(96, 54, /bundles|snapshot|context/.test(app) ? {} : "plain");
  const { scene, camera, engine } = stage;
  const color = B.Color3.FromInts(128, 64, 32);
  scene.clearColor.set(0, 0, 0, 1);
  if (app === "fast snapshot") engine.snapshotRenderingMode = B.Constants.SNAPSHOTRENDERING_FAST;
  if (app === "bundles") engine.compatibilityMode = false;
  if (app !== "pipeline") scene.imageProcessingConfiguration.exposure = 0.1;
  layer(scene, color.scale(0.5), true).scale.set(0.9, 0.9);
  (DISPLAY_THINGS.sprite(scene, color) as B.Sprite).position.set(-3, 1.5, 0);
  // Babylon cannot draw a bare node material with a prepass on WebGPU, or with peeling.
  const material = app === "prepass" || app === "peeling" ? "GridMaterial" : "node material";
  (DISPLAY_THINGS[material](scene, color) as B.Mesh).position.set(3, 1.5, 0);
  (DISPLAY_THINGS["greased line"](scene, color) as B.Mesh).position.y = -2.5;
  scene.getMeshByName("plane").showBoundingBox = true;
  let attach = (options: BloomOptions): unknown => addBloom(stage, options);
  if (app === "split screen") {
    const other = Object.assign(stage.addCamera("other"), { viewport: new B.Viewport(0.5, 0, 0.5, 1) });
    camera.viewport = new B.Viewport(0, 0, 0.5, 1);
    scene.activeCameras = [camera, other];
  }
  if (app === "mirror" || app === "monitor") {
    const texture = Object.assign(new B.RenderTargetTexture("texture", 64, scene), { renderList: [...scene.meshes] });
    Object.assign(texture, { renderSprites: true, useCameraPostProcesses: false });
    scene.customRenderTargets.push(texture);
    scene.layers[0].renderTargetTextures.push(texture);
    Object.assign(new B.Layer("inset", null, scene, false), { texture, scale: new B.Vector2(0.5, 0.5) });
    if (app === "monitor") attach = (options) => texture.addPostProcess(new Bloom("bloom", null, options, scene));
  }
  if (app === "prepass") new B.MotionBlurPostProcess("motion", scene, 1, camera).motionStrength = 0;
  if (app === "peeling") {
    scene.useOrderIndependentTransparency = true;
    const pane = DISPLAY_THINGS["StandardMaterial with no image processing"](scene, color) as B.Mesh;
    pane.material.alpha = 0.999;
  }
  if (app === "pipeline") new B.DefaultRenderingPipeline("pipeline", true, scene, [camera]);
  return { stage, attach };
}

/** Leaves out the pixels at the edges of `plain`, which WebGPU may draw on their other side. */
export function distanceWithinShapes(picture: Picture, plain: Picture): number {
  const isFlat = (x: number, y: number) =>
    [-1, 0, 1].every((dx) => [-1, 0, 1].every((dy) => plain.green(x + dx, y + dy) === plain.green(x, y)));
  return picture
    .plus(picture, 0)
    .paint((x, y) => (isFlat(x, y) ? picture : plain).at(x, y))
    .distanceTo(plain);
}

/** A small square of that much light, in the middle of a black view. */
export async function showingLight(kind: string, light: number): Promise<Stage> {
  const stage = await darkStage(64, 36);
  const { scene } = stage;
  const lamp = addLamp(scene, "lamp", 0, 0, light);
  const faces = Array.from({ length: 6 }, () => Uint16Array.from([light, light, light, 1], B.ToHalfFloat));
  const sky = () => {
    const { TEXTUREFORMAT_RGBA, TEXTURETYPE_HALF_FLOAT } = B.Constants;
    const texture = new B.RawCubeTexture(scene, faces, 1, TEXTUREFORMAT_RGBA, TEXTURETYPE_HALF_FLOAT, false, false, 1);
    return Object.assign(texture, { gammaSpace: false, coordinatesMode: B.Texture.SKYBOX_MODE });
  };
  if (kind === "skybox")
    lamp.material = Object.assign(new B.PBRMaterial("sky", scene), {
      reflectionTexture: sky(),
      microSurface: 1,
      disableLighting: true,
      albedoColor: B.Color3.Black(),
    });
  if (kind === "background")
    lamp.material = Object.assign(new B.BackgroundMaterial("sky", scene), { reflectionTexture: sky() });
  if (kind === "glass") addTransmissiveGlass(scene).rotation.y = 0;
  if (kind === "own look") Object.assign(lamp.material, ownLook({ contrast: 1.2 }));
  return stage;
}
