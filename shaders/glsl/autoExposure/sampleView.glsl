// One pixel of each cell of a grid: its bin, its place in that bin, and its weight.
#include<bloomScene>
#include<autoExposureBins>
uniform vec4 cleared;
uniform float centerWeight;
uniform vec2 viewSize;

void main(void) {
  vec2 cell = floor(vUV * SIDE);
  // Each row and each column is shifted, or a straight edge would cross a whole line of samples at once.
  vec2 place = (cell + fract(0.618034 * cell.yx + 0.5)) / SIDE;
  vec2 uv = (floor(place * viewSize) + 0.5) / viewSize;
  vec3 light = sceneLightAt(uv);
  float alpha = clean(texture2D(sceneTexture, uv).aaa).r;
  // Black has no logarithm, and a NaN has become black.
  bool isEmpty = largest(light) == 0.0 || largest(abs(light - cleared.rgb)) <= max(0.001 * largest(cleared.rgb), 1e-7);
  // A haze or a spark before the background holds little light, and yet is no dark place.
  float covered = cleared.a < 1.0 ? smoothstep(0.9, 0.99, (alpha - cleared.a) / (1.0 - cleared.a)) : 1.0;
  // A line that keeps its colour has an alpha just above 1. If it were metered, the exposure would chase it.
  bool isMark = alpha > 1.0005 && alpha < 1.005;
  float stops = log2(max(dot(light, vec3(0.2126, 0.7152, 0.0722)), 1e-9));
  float bin = clamp((stops - LOWEST_STOP) * BINS_PER_STOP, 0.0, 2.0 * SIDE - 0.001);
  vec2 fromMiddle = 2.0 * place - 1.0;
  float weight = mix(1.0, exp(-4.0 * dot(fromMiddle, fromMiddle)), centerWeight);
  gl_FragColor = vec4(floor(bin), fract(bin), isEmpty || isMark ? 0.0 : weight * covered, 0.0);
}
