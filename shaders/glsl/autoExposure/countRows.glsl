// A histogram for each row of the samples.
#include<bloomCommon>
#include<autoExposureBins>
uniform highp sampler2D source;

void main(void) {
  vec2 texel = floor(vUV * SIDE);
  vec2 bins = 2.0 * texel.x + vec2(0.0, 1.0);
  vec4 sums = vec4(0.0);
  for (float x = 0.0; x < SIDE; x += 1.0) {
    vec3 sampled = FETCH(source, vec2(x, texel.y), vec2(SIDE)).rgb;
    vec2 weights = sampled.b * step(abs(bins - sampled.r), vec2(0.5));
    sums += vec4(weights, weights * sampled.g);
  }
  gl_FragColor = sums;
}
