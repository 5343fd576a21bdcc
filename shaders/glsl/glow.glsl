// How much glow falls on a pixel, for each shader that has to know what the combine adds.
uniform highp sampler2D glowTexture;
uniform vec2 glowInView; // the share of its texture that is no margin
uniform vec3 glowWeight;
uniform vec2 edgeFadeSlope; // the view's size over the fade's width, or 0 with no fade
uniform vec2 halfPixel;

// It is 0 in the outermost pixels. The power makes it smooth to the eye, and not just in linear light.
float shareNearEdges(vec2 uv) {
  if (edgeFadeSlope.x == 0.0) return 1.0;
  vec2 shares = smoothstep(0.0, 1.0, (min(uv, 1.0 - uv) - halfPixel) * edgeFadeSlope);
  return pow(shares.x * shares.y, 2.2);
}

#ifdef RECEIVERS
uniform highp sampler2D receiverLayer;

// Shares of the pixel, as emitterRules.ts describes them.
struct Receivers {
  float heldBack;
  float keepingHue;
  float covered;
};

Receivers receiversAt(vec2 uv) {
  vec3 texel = texture2D(receiverLayer, uv).rgb;
  return Receivers(texel.r, texel.g, texel.b);
}
#endif
