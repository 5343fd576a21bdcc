// Meters the histogram, and moves the exposure towards what suits that. reading.ts says what each texel holds.
#include<bloomCommon>
#include<bloomStops>
#include<autoExposureBins>
uniform highp sampler2D source;
uniform highp sampler2D last;
uniform float hasLast;
uniform float sceneStops;
uniform vec2 shares; // of the weight: from where to where it is averaged
uniform vec2 limits;
uniform vec2 progress; // the share of the way that this frame goes: towards more light, and towards less

const float GREY_STOPS = -2.473931;

vec4 binsAt(float x) {
  return FETCH(source, vec2(x, 0.0), vec2(SIDE, 1.0));
}

// The mean, the lowest and the highest of the averaged light, in stops.
vec3 metered(float total) {
  // Where the two shares are the same, the bin that they lie in still has to count.
  vec2 window = (shares + vec2(-1e-5, 1e-5)) * total;
  float below = 0.0;
  float weight = 0.0;
  vec3 found = vec3(0.0, 2.0 * SIDE, 0.0);
  for (float bin = 0.0; bin < 2.0 * SIDE; bin += 1.0) {
    vec4 bins = binsAt(floor(0.5 * bin));
    vec2 sums = fract(0.5 * bin) == 0.0 ? bins.xz : bins.yw;
    float counted = min(below + sums.x, window.y) - max(below, window.x);
    below += sums.x;
    if (counted > 0.0) {
      float place = bin + sums.y / sums.x;
      weight += counted;
      found = vec3(found.x + counted * place, min(found.y, place), place);
    }
  }
  return vec3(found.x / weight, found.yz) / BINS_PER_STOP + LOWEST_STOP + sceneStops;
}

void main(void) {
  float texel = floor(vUV.x * 4.0);
  vec4 before = hasLast * FETCH(last, vec2(0.0), vec2(4.0, 1.0));
  float total = 0.0;
  for (float x = 0.0; x < SIDE; x += 1.0) {
    total += dot(binsAt(x).xy, vec2(1.0));
  }
  if (total == 0.0) {
    gl_FragColor = texel == 0.0 ? before : vec4(0.0);
  } else {
    vec3 light = metered(total);
    float target = clamp(GREY_STOPS - light.x, limits.x, limits.y);
    // A view that has had nothing to meter so far is still in its first frame.
    float ev = before.a > 0.0 ? bloomStopsIn(before) : target;
    ev += (target - ev) * (target < ev ? progress.x : progress.y);
    gl_FragColor = bloomTexelOfStops(dot(vec4(ev, light), vec4(equal(vec4(texel), vec4(0.0, 1.0, 2.0, 3.0)))));
  }
}
