// What every pass shares. WebGPU always has float targets, so there is no byte encoding.
// Each uniform is explained in the GLSL file of the same name.
varying vUV: vec2f;

const HALF_MAX = 65504.0;

fn largest(color: vec3f) -> f32 {
  return max(color.r, max(color.g, color.b));
}

fn encode(color: vec3f) -> vec4f {
  return min(vec4f(color, largest(color)), vec4f(HALF_MAX));
}
