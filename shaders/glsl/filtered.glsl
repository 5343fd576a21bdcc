// For passes that filter their input.
#include<bloomCommon>
uniform highp sampler2D source;

vec3 filteredAt(highp sampler2D image, vec2 uv) {
  return decode(texture2D(image, uv));
}

// Mirrors by arithmetic, because WebGL1 can only mirror textures whose size is a power of two.
vec3 tap(vec2 uv) {
  return filteredAt(source, abs(uv - 2.0 * floor(uv * 0.5 + 0.5)));
}

// A cubic B-spline blurs alike at every phase, so a moving glow keeps its shape.
// `place` is from the target's middle. `grid` and `perTexel` are as `widerGrid` and `widerStep` in blur.glsl.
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
