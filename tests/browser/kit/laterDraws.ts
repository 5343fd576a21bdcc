// Apps that draw something after their camera has finished.
import { FontAsset } from "@babylonjs/addons/msdfText/fontAsset.js";
import { TextRenderer } from "@babylonjs/addons/msdfText/textRenderer.js";
import * as B from "@babylonjs/core";
import { AdvancedDynamicTexture, Rectangle } from "@babylonjs/gui";
import type { BloomOptions } from "../../../dist/index.js";
import { addBloom } from "./scenes.js";
import { Stage, type EngineChoice } from "./stage.js";

/** It glows, so every pass runs, but nothing in these apps is bright enough. */
export const NO_HALO: BloomOptions = { threshold: 4, knee: 0 };

function addPane(scene: B.Scene, color: B.Color3, size: number, x: number, y: number, z: number): B.Mesh {
  const pane = B.CreatePlane("pane", { size }, scene);
  pane.position.set(x, y, z);
  pane.material = Object.assign(new B.StandardMaterial("pane", scene), { disableLighting: true, emissiveColor: color });
  return pane;
}

/**
 * Two walls, off the centre along both axes. What is drawn later lies between them. The camera is orthographic, with
 * 8 pixels a unit, so every edge lies between pixels and anti-aliasing changes nothing.
 */
export async function walledStage(engine?: EngineChoice): Promise<Stage> {
  const stage = await Stage.open(128, 64, engine);
  stage.scene.clearColor.set(0, 0, 0.2, 1);
  lookStraight(stage.camera);
  addPane(stage.scene, new B.Color3(0.5, 0, 0), 3, -1.5, 1.5, -2);
  addPane(stage.scene, new B.Color3(0, 0, 0.5), 3, 1.5, -0.5, 2);
  return stage;
}

export function lookStraight(camera: B.Camera): B.Camera {
  const bounds = { orthoLeft: -8, orthoRight: 8, orthoBottom: -4, orthoTop: 4, maxZ: 100 };
  return Object.assign(camera, bounds, { mode: B.Camera.ORTHOGRAPHIC_CAMERA });
}

export const addSign = (scene: B.Scene) => addPane(scene, B.Color3.Green(), 4, 0, 0, 0);

/** Returns the function that draws it. */
async function makeText({ scene, engine }: Stage): Promise<() => void> {
  const canvas = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  Object.assign(canvas.getContext("2d"), { fillStyle: "white" }).fillRect(0, 0, 8, 8);
  const glyph = { id: 65, char: "A", x: 0, y: 0, width: 8, height: 8, xoffset: 0, yoffset: 0, xadvance: 8, page: 0 };
  const common = { lineHeight: 8, base: 8, scaleW: 8, scaleH: 8, pages: 1 };
  const definition = { pages: [""], chars: [glyph], info: { size: 8 }, common, kernings: [] };
  const font = new FontAsset(JSON.stringify(definition), canvas.toDataURL(), scene);
  const text = Object.assign(await TextRenderer.CreateTextRendererAsync(font, engine), {
    color: new B.Color4(0, 1, 0, 1),
    // It covers the same pixels as the sign.
    transformMatrix: B.Matrix.Scaling(4, 4, 4).setTranslationFromFloats(0, -2.5, 0),
  });
  text.addParagraph("A");
  return () => text.render(scene.getViewMatrix(), scene.getProjectionMatrix());
}

/** It keeps the colour and the depth, and is drawn after the stage's scene. */
export function addSecondScene(stage: Stage): B.Scene {
  const second = Object.assign(new B.Scene(stage.engine), { autoClear: false, autoClearDepthAndStencil: false });
  lookStraight(new B.FreeCamera("second", stage.camera.position, second));
  stage.scene.onAfterRenderObservable.add(() => second.render());
  stage.scene.onDisposeObservable.add(() => second.dispose());
  return second;
}

export function addUtilityLayer({ scene }: Stage, keepsDepth: boolean): B.Scene {
  const { utilityLayerScene } = new B.UtilityLayerRenderer(scene);
  return Object.assign(utilityLayerScene, { autoClearDepthAndStencil: !keepsDepth });
}

/** Each is green, and tested against the scene's depth. */
export const LATER_DRAWS = {
  "text after the frame": async (stage: Stage) => stage.scene.onAfterRenderObservable.add(await makeText(stage)),
  "text after the camera": async (stage: Stage) => stage.scene.onAfterCameraRenderObservable.add(await makeText(stage)),
  "a layer that keeps depth": (stage: Stage) => addSign(addUtilityLayer(stage, true)),
  "a second scene": (stage: Stage) => addSign(addSecondScene(stage)),
};

/** None of these is. */
export const DRAWS_WITHOUT_DEPTH = {
  nothing: () => null,
  "a GUI": ({ scene }: Stage) =>
    AdvancedDynamicTexture.CreateFullscreenUI("gui", true, scene).addControl(new Rectangle()),
  "a layer that clears depth": (stage: Stage) => addSign(addUtilityLayer(stage, false)),
  "a later scene's post-process": (stage: Stage) =>
    new B.PassPostProcess("pass", 1, addSecondScene(stage).activeCamera),
};

/**
 * The walled stage as `build` leaves it, and then with a bloom. `distance` is how much the bloom's first frame and its
 * third differ from that. `shown` counts the green pixels without the bloom.
 */
export async function compareDepth(
  build: (stage: Stage) => unknown,
  options: BloomOptions = {},
  engine?: EngineChoice,
  attach = (stage: Stage): unknown => addBloom(stage, { ...NO_HALO, ...options }),
) {
  const stage = await walledStage(engine);
  await build(stage);
  const plain = await stage.settledFrame();
  attach(stage);
  const first = await stage.firstFrame();
  stage.draw();
  const distance = Math.max(first.distanceTo(plain), stage.nextFrame().distanceTo(plain));
  stage.scene.dispose();
  return { distance, shown: plain.data.filter((value, i) => i % 3 === 1 && value > 64).length };
}

/** Has cameras draw into one texture, which is shown on the canvas when everything else has been drawn. */
export function drawThroughTexture(
  { scene, engine }: Stage,
  cameras: B.Camera[],
  generateDepthBuffer = true,
): B.RenderTargetTexture {
  const output = new B.RenderTargetTexture("output", { width: 128, height: 64 }, scene, {
    generateDepthBuffer,
    samplingMode: B.Texture.NEAREST_NEAREST,
  });
  for (const camera of cameras) camera.outputRenderTarget = output;
  scene.activeCameras = cameras;
  const screen = new B.Scene(engine);
  new B.FreeCamera("screen", B.Vector3.Zero(), screen);
  new B.Layer("screen", null, screen).texture = output;
  scene.onAfterRenderObservable.add(() => screen.render());
  scene.onDisposeObservable.add(() => screen.dispose());
  return output;
}

/** The names of the passes and targets that have been made to write depth. */
export function depthWriteParts({ engine }: Stage): string[] {
  const names = [
    ...engine.postProcesses.map(({ name }) => name),
    ...engine._renderTargetWrapperCache.map(({ label }) => label),
  ];
  return names.filter((name) => name?.startsWith("bloom depth"));
}

/** Also gives the labels of the WebGPU render passes that `action` begins, without their numbers. */
export function withRenderPasses<Result>(action: () => Result): { result: Result; passes: string[] } {
  const { prototype } = GPUCommandEncoder;
  const { beginRenderPass } = prototype;
  const passes: string[] = [];
  prototype.beginRenderPass = function (descriptor) {
    passes.push(String(descriptor.label).replace(/^\[.*?\]/, ""));
    return beginRenderPass.call(this, descriptor);
  };
  try {
    return { result: action(), passes };
  } finally {
    prototype.beginRenderPass = beginRenderPass;
  }
}
