var dirtTextureSampler: sampler;
var dirtTexture: texture_2d<f32>;
uniform dirtIntensity: f32;
uniform dirtCrop: vec2f;

fn applyDirt(glow: vec3f, uv: vec2f) -> vec3f {
  let dirt = textureSample(dirtTexture, dirtTextureSampler, (uv - 0.5) * uniforms.dirtCrop + 0.5).rgb;
  return glow * (1.0 + uniforms.dirtIntensity * dirt);
}
