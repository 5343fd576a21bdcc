// Enlarges a coarse level and adds a finer one. A cubic B-spline blurs alike at every phase, so a moving glow keeps its shape.
#include<bloomFiltered>
var secondSampler: texture_2d<f32>;
// the coarse level's size; 1 for each axis along which it is enlarged
uniform source: vec4f;
uniform coarseWeight: vec4f;
// the last is 0 when there is no finer level
uniform fineWeight: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let uv = input.vUV;
  let t = fract(uv * uniforms.source.xy - 0.5);
  let s = 1.0 - t;
  // The spline's four weights, times six, as two bilinear taps an axis.
  let lowInner = 4.0 + t * t * (3.0 * t - 6.0);
  let highOuter = t * t * t;
  let lowWeight = s * s * s + lowInner;
  let perTexel = uniforms.source.zw / uniforms.source.xy;
  let low = uv + (lowInner / lowWeight - 1.0 - t) * perTexel;
  let high = uv + (highOuter / (6.0 - lowWeight) + s) * perTexel;
  let below = mix(tap(vec2f(high.x, low.y)), tap(low), lowWeight.x / 6.0);
  let above = mix(tap(high), tap(vec2f(low.x, high.y)), lowWeight.x / 6.0);
  var light = mix(above, below, lowWeight.y / 6.0) * uniforms.coarseWeight.rgb;
  if (uniforms.fineWeight.a > 0.0) {
    light += textureSampleLevel(secondSampler, textureSamplerSampler, uv, 0.0).rgb * uniforms.fineWeight.rgb;
  }
  fragmentOutputs.color = encode(light);
}
