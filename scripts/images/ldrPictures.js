import { openPage, SCRIPTS } from "../imitatedPlayground.js";

/** Runs in the page. The picture is an ordinary 8-bit texture, and the scene has no tone mapping. */
async function draw([url, preset]) {
  const { BABYLON, MultiGaussianBloom } = window;
  const engine = new BABYLON.Engine(document.querySelector("canvas"), false, { preserveDrawingBuffer: true });
  const scene = new BABYLON.Scene(engine);
  const camera = new BABYLON.FreeCamera("camera", new BABYLON.Vector3(0, 0, -2), scene);
  Object.assign(camera, {
    mode: BABYLON.Camera.ORTHOGRAPHIC_CAMERA,
    orthoLeft: -1,
    orthoRight: 1,
    orthoBottom: -1,
    orthoTop: 1,
  });
  const material = Object.assign(new BABYLON.StandardMaterial("picture", scene), {
    disableLighting: true,
    emissiveTexture: new BABYLON.Texture(url, scene),
  });
  BABYLON.CreatePlane("picture", { size: 2 }, scene).material = material;
  new MultiGaussianBloom.MultiGaussianBloomPostProcess("bloom", camera, MultiGaussianBloom.BloomPresets[preset]);
  await scene.whenReadyAsync();
  scene.render();
}

/** Blooms a finished PNG picture, in which nothing is brighter than white. */
export async function bloomLdr(browser, serverUrl, png, viewport, preset) {
  const { page } = await openPage(browser, serverUrl, [SCRIPTS.babylon, SCRIPTS.bloom], { viewport });
  await page.evaluate(draw, [`data:image/png;base64,${png.toString("base64")}`, preset]);
  const bloomed = await page.screenshot();
  await page.close();
  return bloomed;
}
