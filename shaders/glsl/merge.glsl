// Enlarges a coarse level and adds a finer one.
// A cubic B-spline blurs alike at every phase, so a moving glow keeps its shape.
#include<bloomFiltered>
uniform highp sampler2D finer;
uniform vec2 sourceSize;
uniform vec2 enlarges; // 1 for each axis along which the source is enlarged, else 0
uniform vec3 sourceWeight;
uniform vec3 finerWeight;
uniform float hasFiner;

void main(void) {
  vec2 t = fract(vUV * sourceSize - 0.5);
  vec2 s = 1.0 - t;
  // The spline's four weights, times six, as two bilinear taps an axis.
  vec2 lowInner = 4.0 + t * t * (3.0 * t - 6.0);
  vec2 highOuter = t * t * t;
  vec2 lowWeight = s * s * s + lowInner;
  vec2 perTexel = enlarges / sourceSize;
  vec2 low = vUV + (lowInner / lowWeight - 1.0 - t) * perTexel;
  vec2 high = vUV + (highOuter / (6.0 - lowWeight) + s) * perTexel;
  lowWeight /= 6.0;
  vec3 below = mix(tap(vec2(high.x, low.y)), tap(low), lowWeight.x);
  vec3 above = mix(tap(high), tap(vec2(low.x, high.y)), lowWeight.x);
  vec3 light = mix(above, below, lowWeight.y) * sourceWeight;
  if (hasFiner > 0.0) light += decode(texture2D(finer, vUV)) * finerWeight;
  gl_FragColor = encode(light);
}
