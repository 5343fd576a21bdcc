// A Gaussian along one axis. Weights come from true distances, so the target may have any size and nothing shifts.
#include<bloomFiltered>
uniform vec2 axis; // (1, 0) across, or (0, 1) down
uniform float texelCount; // the source's, along the axis
uniform float falloff; // a texel at distance d weighs exp2(falloff * d * d)
uniform float taps; // each reads two texels

void main(void) {
  float centre = dot(vUV, axis) * texelCount;
  float first = floor(centre + 0.51) - taps + 0.5 - centre;
  vec2 perTexel = axis / texelCount;
  vec3 light = vec3(0.0);
  float total = 0.0;
  for (float i = 0.0; i < 128.0; i++) {
    if (i >= taps) break;
    vec2 away = first + 2.0 * i + vec2(0.0, 1.0);
    vec2 weights = exp2(away * away * falloff);
    float weight = weights.x + weights.y + 1e-20;
    light += tap(vUV + perTexel * (away.x + weights.y / weight)) * weight;
    total += weight;
  }
  gl_FragColor = encode(light / total);
}
