// An app that was made with no thought of a bloom. Its lower right quarter is left dark and empty, for a test's lights.
import * as B from "@babylonjs/core";
import * as GUI from "@babylonjs/gui";
import { dotTexture, flatShader, nodeMaterial, stillParticle } from "./materials.js";
import { sleep, Stage } from "./stage.js";

async function addSplats(scene: B.Scene): Promise<B.Mesh> {
  const rows = new DataView(new ArrayBuffer(3 * 32));
  for (let i = 0; i < 3; i++) {
    [0.4 * i, 0.2 * i, 0.1 * i, 0.25, 0.15, 0.2].forEach((value, at) => rows.setFloat32(32 * i + 4 * at, value, true));
    [200, 60 + 60 * i, 90, 200, 255, 128, 128, 128].forEach((byte, at) => rows.setUint8(32 * i + 24 + at, byte));
  }
  const splats = new B.GaussianSplattingMesh("splats", null, scene);
  await splats.updateDataAsync(rows.buffer);
  return splats;
}

function addGui(scene: B.Scene): void {
  const gui = GUI.AdvancedDynamicTexture.CreateFullscreenUI("gui", true, scene);
  const style = { width: "60px", height: "24px", background: "#3070c0", color: "white", cornerRadius: 6 };
  const panel = Object.assign(new GUI.Rectangle(), style, { horizontalAlignment: 0, verticalAlignment: 1 });
  panel.addControl(Object.assign(new GUI.TextBlock("", "Play"), { fontSize: 14 }));
  gui.addControl(panel);
}

export async function busyApp(width = 480, height = 270): Promise<Stage> {
  const stage = await Stage.open(width, height, "anti-aliased");
  const { scene } = stage;
  const at = <Thing extends { position: B.Vector3 }>(thing: Thing, x: number, y: number, z = 0) =>
    Object.assign(thing, { position: new B.Vector3(x, y, z) });
  const standard = (options: object) => Object.assign(new B.StandardMaterial("standard", scene), options);
  const tilted = (mesh: B.Mesh, material: B.Material) =>
    Object.assign(mesh, { material, rotation: new B.Vector3(0.3, 0.5, 0.2) });
  const box = (x: number, y: number, material: B.Material) => tilted(at(B.CreateBox("box", {}, scene), x, y), material);
  const pane = (x: number, y: number, options: object) =>
    Object.assign(at(B.CreatePlane("pane", { size: 1.2 }, scene), x, y, -1), { material: standard(options) });

  scene.clearColor.set(0.08, 0.08, 0.08, 1);
  Object.assign(scene, { fogMode: B.Scene.FOGMODE_LINEAR, fogStart: 10.5, fogEnd: 16 });
  scene.fogColor.set(0.3, 0.35, 0.5);
  Object.assign(scene.imageProcessingConfiguration, {
    toneMappingEnabled: true,
    toneMappingType: B.ImageProcessingConfiguration.TONEMAPPING_ACES,
    exposure: 1.4,
  });
  new B.HemisphericLight("sky", new B.Vector3(0.3, 1, -0.5), scene);

  const solids = [
    box(-6, 3, standard({ diffuseColor: new B.Color3(0.8, 0.5, 0.3) })),
    box(-4, 3, Object.assign(new B.PBRMaterial("pbr", scene), { metallic: 0, roughness: 0.5 })),
    box(-2, 3, nodeMaterial(scene)),
    box(0, 3, flatShader(scene, 0.2, 0.5, 0.7)),
    Object.assign(box(2, 3, standard({})), { renderOutline: true, outlineWidth: 0.08 }),
    at(box(0, 0, standard({ diffuseColor: B.Color3.Green() })), 5, 4, 3),
  ];
  const zigzag = (x: number) => [0, 1, 2].map((i) => new B.Vector3(x + 0.5 * i, 0.5 + (i % 2), 0));
  B.CreateLines("lines", { points: zigzag(-6.5) }, scene).color.set(0.6, 0.4, 0.2);
  B.CreateGreasedLine("greased", { points: zigzag(-5) }, { color: new B.Color3(0.3, 0.7, 0.4), width: 0.2 }, scene);
  pane(-5, 2.4, { alpha: 0.4, specularColor: B.Color3.Black(), diffuseColor: new B.Color3(2, 2, 2) });
  for (const x of [-3.4, -3.1]) pane(x, 2.4, { alpha: 0.8, alphaMode: B.Constants.ALPHA_ADD });
  const mirror = new B.MirrorTexture("mirror", 128, scene);
  Object.assign(mirror, { mirrorPlane: new B.Plane(0, -1, 0, -1), renderList: solids, level: 0.3 });
  const floor = at(B.CreateGround("floor", { width: 6, height: 10 }, scene), -3.5, -1, -2);
  floor.material = standard({ diffuseColor: new B.Color3(0.1, 0.1, 0.1), reflectionTexture: mirror });

  const sprites = new B.SpriteManager("sprites", "", 1, 8, scene);
  sprites.texture = dotTexture(scene) as never;
  at(new B.Sprite("sprite", sprites), -2.5, 1).color.set(0.9, 0.6, 0.2, 0.8);
  stillParticle(new B.ParticleSystem("smoke", 1, scene), new B.Vector3(-1, 1, 0), 0.5).particleTexture =
    dotTexture(scene);
  const splats = at(await addSplats(scene), 0.5, 1);
  addGui(scene);
  // The splats are sorted in a worker, once they have been seen.
  do await Promise.all([stage.settledFrame(), sleep(20)]);
  while (!splats.isReady(true));
  return stage;
}
