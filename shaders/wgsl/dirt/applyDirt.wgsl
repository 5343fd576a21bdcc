var dirtTextureSampler: sampler;
var dirtTexture: texture_2d<f32>;
uniform dirtIntensity: f32;
uniform dirtCrop: vec2f;

fn applyDirt(light: PixelLight, uv: vec2f) -> PixelLight {
  let dirt = clean(textureSample(dirtTexture, dirtTextureSampler, (uv - 0.5) * uniforms.dirtCrop + 0.5).rgb);
  let gain = min(1.0 + uniforms.dirtIntensity * dirt, vec3f(HALF_MAX));
  return PixelLight(light.scene, min(light.glow * gain, max(light.glow, vec3f(HALF_MAX))));
}
