import * as pc from "playcanvas";
import type { Size } from "../options.js";
import { createGlSurface } from "./glSurface.js";
import { FRAGMENT_GLSL, TRIANGLE, VERTEX_GLSL } from "./pictureShader.js";
import type { Rig, RigSpec } from "./types.js";

/** The default, 0, is off: this is the middle of the documented range. */
const INTENSITY = 0.05;

function createTexture(device: pc.GraphicsDevice, { width, height }: Size, format: number): pc.Texture {
  return new pc.Texture(device, {
    width,
    height,
    format,
    mipmaps: false,
    minFilter: pc.FILTER_NEAREST,
    magFilter: pc.FILTER_NEAREST,
  });
}

function addTriangle(app: pc.Application, texture: pc.Texture): void {
  const mesh = new pc.Mesh(app.graphicsDevice);
  mesh.setPositions(TRIANGLE);
  mesh.update();
  const material = new pc.ShaderMaterial({
    uniqueName: "picture",
    attributes: { position: pc.SEMANTIC_POSITION },
    vertexGLSL: `attribute vec3 position;${VERTEX_GLSL}`,
    fragmentGLSL: FRAGMENT_GLSL,
  });
  material.setParameter("picture", texture);
  const instance = new pc.MeshInstance(mesh, material);
  instance.cull = false;
  const entity = new pc.Entity("picture", app);
  entity.addComponent("render", { meshInstances: [instance], castShadows: false });
  app.root.addChild(entity);
}

export async function createPlayCanvasRig({ size, picture, bloom, linear }: RigSpec): Promise<Rig> {
  const { release, ...surface } = createGlSurface(size);
  const app = new pc.Application(surface.canvas, { graphicsDeviceOptions: { antialias: false } });
  const device = app.graphicsDevice;
  device.maxPixelRatio = 1;
  app.setCanvasResolution(pc.RESOLUTION_FIXED, size.width, size.height);

  const texture = createTexture(device, picture, pc.PIXELFORMAT_RGBA16F);
  const show: Rig["show"] = ({ data }) => {
    (texture.lock() as Uint16Array).set(data);
    texture.unlock();
  };
  show(picture);
  addTriangle(app, texture);

  const eye = new pc.Entity("camera", app);
  const camera = eye.addComponent("camera") as pc.CameraComponent;
  app.root.addChild(eye);
  if (linear)
    camera.renderTarget = new pc.RenderTarget({ colorBuffer: createTexture(device, size, pc.PIXELFORMAT_RGBA32F) });
  const frame = new pc.CameraFrame(app, camera);
  frame.rendering.toneMapping = linear ? pc.TONEMAP_NONE : pc.TONEMAP_ACES;
  frame.bloom.intensity = bloom ? INTENSITY : 0;
  frame.update();

  return {
    ...surface,
    gamma: 2.2,
    show,
    render: () => {
      app.update(0);
      app.render();
    },
    dispose: () => {
      app.destroy();
      release();
    },
  };
}
