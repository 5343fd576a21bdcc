import {
  BufferGeometry,
  Camera,
  DataTexture,
  Float32BufferAttribute,
  HalfFloatType,
  Mesh,
  RGBAFormat,
  Scene,
  ShaderMaterial,
  WebGLRenderer,
} from "three";
import { createGlSurface } from "./glSurface.js";
import { FRAGMENT_GLSL, TRIANGLE, VERTEX_GLSL } from "./pictureShader.js";
import type { Rig, RigSpec } from "./types.js";

/** A three.js scene that shows the picture, for a composer to render. */
export interface ThreeStage extends Omit<Rig, "render"> {
  readonly renderer: WebGLRenderer;
  readonly scene: Scene;
  readonly camera: Camera;
}

export function createThreeStage({ size, picture }: RigSpec): ThreeStage {
  const { release, ...surface } = createGlSurface(size);
  const renderer = new WebGLRenderer({ canvas: surface.canvas, context: surface.gl });
  renderer.setSize(size.width, size.height, false);

  const texture = new DataTexture(picture.data, picture.width, picture.height, RGBAFormat, HalfFloatType);
  texture.needsUpdate = true;
  const geometry = new BufferGeometry().setAttribute("position", new Float32BufferAttribute(TRIANGLE, 3));
  const triangle = new Mesh(
    geometry,
    new ShaderMaterial({
      vertexShader: VERTEX_GLSL,
      fragmentShader: FRAGMENT_GLSL,
      uniforms: { picture: { value: texture } },
    }),
  );
  triangle.frustumCulled = false;

  return {
    ...surface,
    renderer,
    scene: new Scene().add(triangle),
    camera: new Camera(),
    show: ({ data }) => {
      texture.image.data = data;
      texture.needsUpdate = true;
    },
    dispose: () => {
      renderer.dispose();
      release();
    },
  };
}
