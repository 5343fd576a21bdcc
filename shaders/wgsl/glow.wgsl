// How much glow falls on a pixel, for each shader that has to know what the combine adds. The GLSL file explains it.
var glowTextureSampler: sampler;
var glowTexture: texture_2d<f32>;
uniform glowInView: vec2f;
uniform glowWeight: vec3f;
uniform edgeFadeSlope: vec2f;
uniform halfPixel: vec2f;

fn shareNearEdges(uv: vec2f) -> f32 {
  if (uniforms.edgeFadeSlope.x == 0.0) {
    return 1.0;
  }
  let shares = smoothstep(vec2f(0.0), vec2f(1.0), (min(uv, 1.0 - uv) - uniforms.halfPixel) * uniforms.edgeFadeSlope);
  return pow(shares.x * shares.y, 2.2);
}

#ifdef RECEIVERS
var receiverLayer: texture_2d<f32>;

struct Receivers {
  heldBack: f32,
  keepingHue: f32,
  covered: f32,
};

fn receiversAt(uv: vec2f) -> Receivers {
  let texel = nearestTexel(receiverLayer, uv);
  return Receivers(texel.r, texel.g, texel.b);
}
#endif
