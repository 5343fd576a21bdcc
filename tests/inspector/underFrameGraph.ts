/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import type { Browser } from "playwright-core";
import { InspectorPage } from "./inspectorPage.js";
import { dragHandle, HANDLES, UNIT, volumeHas } from "./volumeHandles.js";

declare const BABYLON: any, MultiGaussianBloom: any, scene: any, camera: any, bloom: any;

async function drawByFrameGraph(): Promise<void> {
  bloom.dispose();
  const graph = (scene.frameGraph = new BABYLON.FrameGraph(scene));
  const { TEXTURETYPE_HALF_FLOAT, TEXTUREFORMAT_RGBA, TEXTUREFORMAT_DEPTH32_FLOAT } = BABYLON.Constants;
  const texture = (format: number) =>
    graph.textureManager.createRenderTargetTexture("view", {
      size: 100,
      sizeIsPercentage: true,
      options: { types: [TEXTURETYPE_HALF_FLOAT], formats: [format], samples: 1 },
    });
  const clear = Object.assign(new BABYLON.FrameGraphClearTextureTask("clear", graph), {
    color: scene.clearColor,
    clearDepth: true,
    targetTexture: texture(TEXTUREFORMAT_RGBA),
    depthTexture: texture(TEXTUREFORMAT_DEPTH32_FLOAT),
  });
  const objects = Object.assign(new BABYLON.FrameGraphObjectRendererTask("objects", graph, scene), {
    camera,
    disableImageProcessing: true,
    isMainObjectRenderer: true,
    objectList: { meshes: scene.meshes, particleSystems: [] },
    targetTexture: clear.outputTexture,
    depthTexture: clear.outputDepthTexture,
  });
  const task = Object.assign(new MultiGaussianBloom.FrameGraphMultiGaussianBloomTask("glow", graph), {
    sourceTexture: objects.outputTexture,
    targetTexture: BABYLON.backbufferColorTextureHandle,
  });
  for (const each of [clear, objects, task]) graph.addTask(each);
  await graph.buildAsync();
}

export function frameGraphTests(browser: () => Browser): void {
  let app: InspectorPage;
  beforeAll(async () => void (app = await InspectorPage.open(browser(), "script")));
  afterAll(() => app.close());

  test("a volume's gizmo is drawn over the picture, and sizes the volume", async () => {
    await app.page.evaluate(drawByFrameGraph);
    await app.showPanels();
    await app.unfold("Volumes");
    await app.button("Add a volume").click();
    await dragHandle(app, HANDLES.rightFace, [2 * UNIT, 0]);
    await app.box("Volume: Size").scrollIntoViewIfNeeded();
    await volumeHas(app, "Size", [6.2, 4.2, 4.2]);
    expect(app.problems).toEqual([]);
  });
}
