import * as B from "@babylonjs/core";

export const rowTexture = (scene: B.Scene, ...bytes: number[]) =>
  B.RawTexture.CreateRGBATexture(
    Uint8Array.from(bytes),
    bytes.length / 4,
    1,
    scene,
    false,
    false,
    B.Texture.NEAREST_SAMPLINGMODE,
  );

/** White, and fading out towards its rim. */
export function dotTexture(scene: B.Scene): B.RawTexture {
  const alphaAt = (i: number) => Math.max(230 - 60 * Math.hypot((i % 8) - 3.5, (i >> 3) - 3.5), 0);
  const bytes = Array.from({ length: 64 }, (_, i) => [255, 255, 255, alphaAt(i)]).flat();
  return Object.assign(B.RawTexture.CreateRGBATexture(Uint8Array.from(bytes), 8, 8, scene), { hasAlpha: true });
}

/** A `ShaderMaterial` that knows nothing of linear light or fog, and returns early. */
export function flatShader(scene: B.Scene, ...color: number[]): B.ShaderMaterial {
  const { isWebGPU } = scene.getEngine();
  const glsl = {
    vertexSource: `attribute vec3 position; uniform mat4 worldViewProjection;
      void main() { gl_Position = worldViewProjection * vec4(position, 1.0); }`,
    fragmentSource: `uniform vec3 color;
      /* void main() is in a comment too. */
      void main() { gl_FragColor = vec4(color, 1.0); if (color.r >= 0.0) return; gl_FragColor = vec4(0.0); }`,
  };
  const wgsl = {
    vertexSource: `attribute position: vec3f;\nuniform worldViewProjection: mat4x4f;
      @vertex fn main(input: VertexInputs) -> FragmentInputs {
        vertexOutputs.position = uniforms.worldViewProjection * vec4f(vertexInputs.position, 1.0);
      }`,
    fragmentSource: `uniform color: vec3f;
      @fragment fn main(input: FragmentInputs) -> FragmentOutputs {
        fragmentOutputs.color = vec4f(uniforms.color, 1.0);
        if (uniforms.color.r >= 0.0) { return fragmentOutputs; }
        fragmentOutputs.color = vec4f(0.0);
      }`,
  };
  const options = { attributes: ["position"], uniforms: ["worldViewProjection"], shaderLanguage: Number(isWebGPU) };
  const material = new B.ShaderMaterial("flat", scene, isWebGPU ? wgsl : glsl, options);
  return material.setColor3("color", new B.Color3(color[0], color[1] ?? color[0], color[2] ?? color[0]));
}

export function emissiveStandard(scene: B.Scene, ...color: [number, number, number]): B.StandardMaterial {
  const options = { emissiveColor: new B.Color3(...color), disableLighting: true };
  return Object.assign(new B.StandardMaterial("emissive", scene), options);
}

/** Starts one square particle that stays where it is. Particle colours are taken to be in gamma space. */
export function stillParticle<System extends B.ParticleSystem | B.GPUParticleSystem>(
  system: System,
  emitter: B.Vector3,
  brightness: number,
): System {
  const color = new B.Color4(...[1, 1, 1].map(() => brightness ** (1 / 2.2)), 1);
  const particleTexture = rowTexture(system.getScene(), 255, 255, 255, 255);
  Object.assign(system, { emitter, particleTexture, color1: color, color2: color, colorDead: color });
  Object.assign(system, { minEmitPower: 0, maxEmitPower: 0, minLifeTime: 1e5, maxLifeTime: 1e5, emitRate: 1000 });
  Object.assign(system, { minSize: 1, maxSize: 1 });
  system.createPointEmitter(B.Vector3.Up(), B.Vector3.Up());
  system.start();
  return system;
}

export function nodeMaterial(scene: B.Scene): B.NodeMaterial {
  const material = new B.NodeMaterial("node", scene, { shaderLanguage: Number(scene.getEngine().isWebGPU) });
  material.setToDefault();
  material.build();
  return material;
}
