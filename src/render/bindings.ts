import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { bindTexture } from "../babylon/internals.js";
import type { Shader } from "../plan/shader.js";
import type { Pass } from "../plan/types.js";
import type { Frame } from "./frame.js";

export function bindUniforms(effect: Effect, uniforms: Pass["uniforms"]): void {
  for (const name in uniforms) {
    const value = uniforms[name];
    // On WebGL, Babylon makes an array each time it is given a uniform that the compiler has dropped.
    if (effect.getUniform(name) === null) continue;
    if (typeof value === "number") effect.setFloat(name, value);
    else if (value.length === 2) effect.setFloat2(name, value[0], value[1]);
    else if (value.length === 3) effect.setFloat3(name, value[0], value[1], value[2]);
    else if (value.length === 4) effect.setFloat4(name, value[0], value[1], value[2], value[3]);
    else effect.setArray4(name, value as number[]);
  }
}

export function bindTextureSettings(effect: Effect, { textureSettings }: Shader, frame: Frame): void {
  for (let i = 0; textureSettings && i < textureSettings.length; i++) {
    const name = textureSettings[i];
    const texture = frame.textures.get(name, frame.state);
    if (texture) effect.setTexture(name, texture);
    // WebGPU wants every texture bound, read or not.
    else bindTexture(effect, name, frame.scene);
  }
}
