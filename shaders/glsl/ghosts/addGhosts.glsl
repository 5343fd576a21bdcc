// Adds the ghosts, each colour at its own scale, and the halo to the glow.
#include<ghostsHaloLayout>
uniform highp sampler2D glowTexture;
uniform vec2 span; // the target's, over the view
uniform vec4 widerGrid; // of the glow, as in blur.glsl
uniform vec3 glowWeight;
uniform vec2 sourceSize;
uniform vec2 viewTexels; // the source's texels that lie within the view
uniform vec3 colorShrink; // 1 over each colour's scale
uniform vec3 ghostWeight;
uniform vec2 viewInSigmas; // the view's size, in sigmas of the ring
uniform vec3 ringRadius; // in those sigmas
uniform vec3 ringWeight;

vec3 ghostsAt(vec2 place) {
  vec2 texel = place * viewTexels - vec2(0.0, 0.5);
#ifdef SAME_GRID
  return filteredAt(source, texel / sourceSize + 0.5);
#else
  return enlarged(source, texel / sourceSize, vec4(sourceSize, 1.0, 1.0), 1.0 / sourceSize);
#endif
}

void main(void) {
  // The source may end with the view, and has the halo's row next.
  vec2 place = clamp((vUV - 0.5) * span, vec2(-0.5), vec2(0.5));
  vec3 ghosts = vec3(ghostsAt(place * colorShrink.r).r, ghostsAt(place).g, ghostsAt(place * colorShrink.b).b);
  vec3 light = ghosts * ghostWeight + filteredAt(glowTexture, (vUV - 0.5) * widerGrid.zw + 0.5) * glowWeight;
  vec2 inSigmas = place * viewInSigmas + 1e-4;
  vec3 away = length(inSigmas) - ringRadius;
  if (ringWeight.g > 0.0 && abs(away.g) < 7.0) {
    float column = (atan(inSigmas.y, inSigmas.x) / 6.2831853 + 0.5) * ANGLE_STEPS + 0.5;
    light += filteredAt(source, vec2(column, sourceSize.y - 0.5) / sourceSize) * exp(-0.5 * away * away) * ringWeight;
  }
  gl_FragColor = encode(light);
}
