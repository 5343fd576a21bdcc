// One pixel of each cell of a grid: its bin, its place in that bin, and its weight.
#include<bloomScene>
#include<autoExposureBins>
uniform vec3 cleared;
uniform float centerWeight;
uniform vec2 viewSize;

void main(void) {
  vec2 cell = floor(vUV * SIDE);
  // Each row and each column is shifted, or a straight edge would cross a whole line of samples at once.
  vec2 place = (cell + fract(0.618034 * cell.yx + 0.5)) / SIDE;
  vec3 light = sceneLightAt((floor(place * viewSize) + 0.5) / viewSize);
  // Black has no logarithm, and a NaN has become black.
  bool isLeftOut = largest(light) == 0.0 || largest(abs(light - cleared)) <= max(0.001 * largest(cleared), 1e-7);
  float stops = log2(max(dot(light, vec3(0.2126, 0.7152, 0.0722)), 1e-9));
  float bin = clamp((stops - LOWEST_STOP) * BINS_PER_STOP, 0.0, 2.0 * SIDE - 0.001);
  vec2 fromMiddle = 2.0 * place - 1.0;
  float weight = mix(1.0, exp(-4.0 * dot(fromMiddle, fromMiddle)), centerWeight);
  gl_FragColor = vec4(floor(bin), fract(bin), isLeftOut ? 0.0 : weight, 0.0);
}
