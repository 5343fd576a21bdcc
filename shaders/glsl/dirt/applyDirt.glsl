uniform highp sampler2D dirtTexture;
uniform float dirtIntensity;
uniform vec2 dirtCrop; // the share of the texture's width and height that the view shows

PixelLight applyDirt(PixelLight light, vec2 uv) {
  vec3 dirt = clean(texture2D(dirtTexture, (uv - 0.5) * dirtCrop + 0.5).rgb);
  // In mediump either product could be infinite, and 0 times that is no number.
  vec3 gain = min(1.0 + dirtIntensity * dirt, HALF_MAX);
  return PixelLight(light.scene, min(light.glow * gain, max(light.glow, HALF_MAX)));
}
