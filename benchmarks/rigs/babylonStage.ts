import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import "@babylonjs/core/Engines/WebGPU/Extensions/index.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { Scene } from "@babylonjs/core/scene.js";
import type { Size } from "../options.js";
import { createGlSurface } from "./glSurface.js";
import { FRAGMENT_GLSL, FRAGMENT_WGSL, TRIANGLE, VERTEX_GLSL, VERTEX_WGSL } from "./pictureShader.js";
import type { Rig, RigSpec, Surface } from "./types.js";

/** A Babylon scene that shows the picture, with no post-process yet. */
export interface BabylonStage extends Rig {
  readonly scene: Scene;
  readonly camera: FreeCamera;
}

export interface StageSpec extends Omit<RigSpec, "bloom"> {
  /** A stage whose engine and canvas this one shares. It is then disposed with that one. */
  readonly beside?: BabylonStage;
  /** The MSAA that the post-process is to ask for. */
  readonly samples?: number;
}

type EngineSurface = Surface & { readonly engine: AbstractEngine; release(): void };

function startWebGl(size: Size): EngineSurface {
  const surface = createGlSurface(size);
  return { ...surface, engine: new Engine(surface.canvas, false) };
}

async function startWebGpu(size: Size): Promise<EngineSurface> {
  if (!(await WebGPUEngine.IsSupportedAsync)) throw new Error("This browser has no WebGPU.");
  const canvas = Object.assign(document.createElement("canvas"), size);
  const engine = new WebGPUEngine(canvas, { antialias: false, powerPreference: "high-performance" });
  await engine.initAsync();
  return {
    canvas,
    engine,
    gl: null,
    finish: () => engine._device.queue.onSubmittedWorkDone(),
    readRow: async (y) => {
      const copy = new OffscreenCanvas(size.width, 1).getContext("2d");
      if (!copy) throw new Error("This browser gives no 2D context.");
      copy.drawImage(canvas, 0, y + 1 - size.height);
      return new Uint8Array(copy.getImageData(0, 0, size.width, 1).data.buffer);
    },
    release: () => engine._device.destroy(),
  };
}

function share({ canvas, gl, finish, readRow, scene }: BabylonStage): EngineSurface {
  return { canvas, gl, finish, readRow, engine: scene.getEngine(), release: () => {} };
}

function pictureMaterial(scene: Scene, webgpu: boolean): ShaderMaterial {
  const sources = webgpu
    ? { vertexSource: VERTEX_WGSL, fragmentSource: FRAGMENT_WGSL }
    : { vertexSource: `attribute vec3 position;${VERTEX_GLSL}`, fragmentSource: FRAGMENT_GLSL };
  const material = new ShaderMaterial("picture", scene, sources, {
    attributes: ["position"],
    uniforms: [],
    samplers: ["picture"],
    shaderLanguage: webgpu ? ShaderLanguage.WGSL : ShaderLanguage.GLSL,
  });
  material.backFaceCulling = false;
  return material;
}

/** @param release Frees the surface, once the engine is gone. */
export function driveScene(scene: Scene, release: () => void): Pick<Rig, "render" | "dispose"> {
  const engine = scene.getEngine();
  return {
    render: () => {
      engine.beginFrame();
      scene.render();
      engine.endFrame();
    },
    dispose: () => {
      engine.dispose();
      release();
    },
  };
}

export async function createBabylonStage(spec: StageSpec): Promise<BabylonStage> {
  const { size, picture, webgpu = false, beside, samples } = spec;
  const { engine, release, ...surface } = beside ? share(beside) : webgpu ? await startWebGpu(size) : startWebGl(size);
  engine.setSize(size.width, size.height);
  const scene = new Scene(engine);
  scene.imageProcessingConfiguration.toneMappingEnabled = true;
  scene.imageProcessingConfiguration.toneMappingType = ImageProcessingConfiguration.TONEMAPPING_ACES;
  const camera = new FreeCamera("camera", Vector3.Zero(), scene);

  const texture = RawTexture.CreateRGBATexture(
    picture.data,
    picture.width,
    picture.height,
    scene,
    false,
    false,
    Constants.TEXTURE_NEAREST_SAMPLINGMODE,
    Constants.TEXTURETYPE_HALF_FLOAT,
  );
  const triangle = new Mesh("picture", scene);
  triangle.setVerticesData("position", TRIANGLE);
  triangle.setIndices([0, 1, 2]);
  triangle.alwaysSelectAsActiveMesh = true;
  triangle.material = pictureMaterial(scene, webgpu).setTexture("picture", texture);

  return {
    ...surface,
    scene,
    camera,
    samples,
    show: ({ data }) => texture.update(data),
    ...driveScene(scene, release),
    ...(beside && { dispose: () => {} }),
  };
}
