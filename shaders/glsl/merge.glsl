// Enlarges a coarse level and adds a finer one. A cubic B-spline blurs alike at every phase, so a moving glow keeps its shape.
#include<bloomFiltered>
uniform highp sampler2D secondSampler;
uniform vec4 source; // the coarse level's size; 1 for each axis along which it is enlarged
uniform vec4 coarseWeight;
uniform vec4 fineWeight; // the last is 0 when there is no finer level

void main(void) {
  vec2 t = fract(vUV * source.xy - 0.5);
  vec2 s = 1.0 - t;
  // The spline's four weights, times six, as two bilinear taps an axis.
  vec2 lowInner = 4.0 + t * t * (3.0 * t - 6.0);
  vec2 highOuter = t * t * t;
  vec2 lowWeight = s * s * s + lowInner;
  vec2 perTexel = source.zw / source.xy;
  vec2 low = vUV + (lowInner / lowWeight - 1.0 - t) * perTexel;
  vec2 high = vUV + (highOuter / (6.0 - lowWeight) + s) * perTexel;
  lowWeight /= 6.0;
  vec3 below = mix(tap(vec2(high.x, low.y)), tap(low), lowWeight.x);
  vec3 above = mix(tap(high), tap(vec2(low.x, high.y)), lowWeight.x);
  vec3 light = mix(above, below, lowWeight.y) * coarseWeight.rgb;
  if (fineWeight.a > 0.0) light += decode(texture2D(secondSampler, vUV)) * fineWeight.rgb;
  gl_FragColor = encode(light);
}
