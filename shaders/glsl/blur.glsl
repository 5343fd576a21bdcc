// A Gaussian of `source`, plus up to two coarser levels, enlarged. A part that is not wanted is not fetched.
// Weights come from true distances, so the target may have any size and nothing shifts.
#include<bloomFiltered>
uniform vec2 axis; // the inner loop's: (1, 0) across, or (0, 1) down. The next three start with it.
uniform vec2 falloff; // a texel at distance d weighs exp2(falloff * d * d)
uniform vec2 taps; // each reads two texels
uniform vec2 lit; // how far from the source's middle there is light, in texels: black lies beyond
uniform vec4 sourceGrid; // its size, and the target's span over its own
uniform vec3 sourceWeight;
uniform highp sampler2D wider;
uniform vec4 widerGrid;
uniform vec2 widerStep; // a texel, or 0 along an axis that is not enlarged
uniform vec3 widerWeight;
uniform highp sampler2D widest;
uniform vec4 widestGrid;
uniform vec2 widestStep;
uniform vec3 widestWeight;

// Where one fetch reads two texels, their weight, and what they would weigh if both were lit.
vec3 pairAt(float first, float middle, float rate, float limit) {
  vec2 away = first + vec2(0.0, 1.0);
  vec2 whole = exp2(away * away * rate);
  vec2 weights = whole * step(abs(away + middle), vec2(limit));
  float weight = weights.x + weights.y + 1e-20;
  return vec3(first + weights.y / weight, weight, whole.x + whole.y);
}

// A cubic B-spline blurs alike at every phase, so a moving glow keeps its shape.
vec3 enlarged(highp sampler2D level, vec2 place, vec4 grid, vec2 perTexel) {
  vec2 uv = place * grid.zw + 0.5;
  vec2 t = fract(uv * grid.xy - 0.5);
  vec2 s = 1.0 - t;
  // The spline's four weights, times six, as two bilinear taps an axis.
  vec2 lowInner = 4.0 + t * t * (3.0 * t - 6.0);
  vec2 lowWeight = s * s * s + lowInner;
  // Each leaves the texture on one side only, so it is cheaper to mirror than a tap.
  vec2 low = abs(uv + (lowInner / lowWeight - 1.0 - t) * perTexel);
  vec2 high = 1.0 - abs(1.0 - uv - (t * t * t / (6.0 - lowWeight) + s) * perTexel);
  lowWeight /= 6.0;
  vec3 below = mix(filteredAt(level, vec2(high.x, low.y)), filteredAt(level, low), lowWeight.x);
  vec3 above = mix(filteredAt(level, high), filteredAt(level, vec2(low.x, high.y)), lowWeight.x);
  return mix(above, below, lowWeight.y);
}

void main(void) {
  vec2 place = vUV - 0.5;
  vec3 light = vec3(0.0);
  if (taps.x > 0.0) {
    vec2 uv = place * sourceGrid.zw + 0.5;
    vec2 size = axis.x * sourceGrid.xy + axis.y * sourceGrid.yx;
    vec2 centre = (axis.x * uv + axis.y * uv.yx) * size;
    vec2 first = floor(centre + 0.51) - taps + 0.5 - centre;
    vec2 middle = centre - 0.5 * size;
    vec2 along = axis / size.x;
    float total = 0.0;
    for (float j = 0.0; j < 128.0; j++) {
      if (j >= taps.y) break;
      vec3 row = pairAt(first.y + 2.0 * j, middle.y, falloff.y, lit.y);
      vec2 start = uv + axis.yx * (row.x / size.y);
      for (float i = 0.0; i < 128.0; i++) {
        if (i >= taps.x) break;
        vec3 column = pairAt(first.x + 2.0 * i, middle.x, falloff.x, lit.x);
        light += tap(start + along * column.x) * (row.y * column.y);
        total += row.z * column.z;
      }
    }
    light *= sourceWeight / total;
  }
  if (widerGrid.x > 0.0) light += enlarged(wider, place, widerGrid, widerStep) * widerWeight;
  if (widestGrid.x > 0.0) light += enlarged(widest, place, widestGrid, widestStep) * widestWeight;
  gl_FragColor = encode(light);
}
