// What every pass shares. The others include it by name. WebGPU always has float targets, so there is no byte encoding.
varying vUV: vec2f;
var textureSampler: texture_2d<f32>;

const HALF_MAX = 65504.0;

fn largest(color: vec3f) -> f32 {
  return max(color.r, max(color.g, color.b));
}

fn encode(color: vec3f) -> vec4f {
  return min(vec4f(color, largest(color)), vec4f(HALF_MAX));
}
