// The same app code, on Babylon's GlowLayer and on ours.
import * as B from "@babylonjs/core";
import { MultiGaussianGlowLayer } from "../../../dist/hosts/glowLayer/index.js";
import type { Picture } from "../../support/picture.js";
import { darkStage } from "./scenes.js";
import type { Stage } from "./stage.js";

export interface GlowApp extends Stage {
  /** Unlit panels that emit red, orange, blue and nothing. The last is a PBRMaterial; the others are Standard. */
  panels: B.Mesh[];
  addLayer(options?: Partial<B.IGlowLayerOptions>): B.GlowLayer;
}

const PLACES = [-5.4, -1.8, 1.8, 5.4];
const [WIDTH, HEIGHT, PIXELS_PER_UNIT] = [640, 180, 42.6];

/** The glow just above each panel's left half, and just below its right half, as [red, green, blue]. */
function halosIn(picture: Picture): number[][] {
  const at = (x: number, y: number) =>
    picture.at(Math.round(WIDTH / 2 + x * PIXELS_PER_UNIT), Math.round(HEIGHT / 2 + y * PIXELS_PER_UNIT));
  return PLACES.flatMap((x) => [at(x - 0.6, 0.9), at(x + 0.6, -0.9)]);
}

async function halosWith(Layer: typeof B.GlowLayer, setUp: (app: GlowApp) => unknown) {
  const stage = await darkStage(WIDTH, HEIGHT);
  const { scene } = stage;
  stage.camera.position.z = -5;
  const colors = [B.Color3.Red(), new B.Color3(1, 0.5, 0), new B.Color3(0, 0.3, 0.8), B.Color3.Black()];
  const panels = PLACES.map((x, i) => {
    const Material = i < 3 ? B.StandardMaterial : B.PBRMaterial;
    const material = Object.assign(new Material("panel", scene), { emissiveColor: colors[i], disableLighting: true });
    return Object.assign(B.CreatePlane("panel", { size: 1.6 }, scene), { material, position: new B.Vector3(x, 0, 0) });
  });
  // GlowLayer's blur is in pixels, and ours is a share of the view.
  const scale = Layer === B.GlowLayer ? 1 : 1280 / WIDTH;
  const addLayer = (options = {}) => new Layer("glow", scene, { blurKernelSize: 32 * scale, ...options });
  const result = await setUp(Object.assign(stage, { panels, addLayer }));
  await stage.settledFrame();
  const halos = halosIn(await stage.settledFrame());
  scene.dispose();
  return { halos, result };
}

export async function onBothLayers(setUp: (app: GlowApp) => unknown) {
  return { theirs: await halosWith(B.GlowLayer, setUp), ours: await halosWith(MultiGaussianGlowLayer as never, setUp) };
}

/** Its upper left quarter is lit, in the given colour. */
export function cornerTexture(scene: B.Scene, ...color: number[]): B.RawTexture {
  const bytes = [0, 0, 1, 0].flatMap((isLit) => [...color.map((channel) => isLit * channel), 255]);
  const texture = B.RawTexture.CreateRGBATexture(
    Uint8Array.from(bytes),
    2,
    2,
    scene,
    false,
    false,
    B.Texture.NEAREST_SAMPLINGMODE,
  );
  return Object.assign(texture, { wrapU: B.Texture.WRAP_ADDRESSMODE, wrapV: B.Texture.WRAP_ADDRESSMODE });
}

/** It is blue. As `mask` goes to 1, only its upper left quarter stays so. `glowColor` is for a glow layer. */
export function maskedNodeMaterial(scene: B.Scene, glowColor?: B.Color3) {
  const material = new B.NodeMaterial("node", scene, { shaderLanguage: Number(scene.getEngine().isWebGPU) });
  material.setToDefault();
  const input = (name: string, value: unknown) => Object.assign(new B.InputBlock(name), { value });
  const [blue, mask] = [input("blue", new B.Color3(0, 0, 0.8)), input("mask", 0)];
  const uv = new B.InputBlock("uv").setAsAttribute("uv");
  const corner = Object.assign(new B.TextureBlock("corner"), { texture: cornerTexture(scene, 0, 0, 204) });
  const mixed = new B.LerpBlock("mixed");
  const [output] = material._fragmentOutputNodes as B.FragmentOutputBlock[];
  uv.output.connectTo(corner.uv);
  blue.output.connectTo(mixed.left);
  corner.rgb.connectTo(mixed.right);
  mask.output.connectTo(mixed.gradient);
  output.rgba.connectedPoint.disconnectFrom(output.rgba);
  mixed.output.connectTo(output.rgb);
  if (glowColor) input("glow", glowColor).output.connectTo(output.additionalColor);
  material.build();
  return { material, mask };
}
