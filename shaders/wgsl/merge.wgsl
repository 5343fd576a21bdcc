// Enlarges a coarse level and adds a finer one.
// A cubic B-spline blurs alike at every phase, so a moving glow keeps its shape.
#include<bloomFiltered>
var finer: texture_2d<f32>;
uniform sourceSize: vec2f;
uniform enlarges: vec2f;
uniform sourceWeight: vec3f;
uniform finerWeight: vec3f;
uniform hasFiner: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let uv = input.vUV;
  let t = fract(uv * uniforms.sourceSize - 0.5);
  let s = 1.0 - t;
  // The spline's four weights, times six, as two bilinear taps an axis.
  let lowInner = 4.0 + t * t * (3.0 * t - 6.0);
  let highOuter = t * t * t;
  let lowWeight = s * s * s + lowInner;
  let perTexel = uniforms.enlarges / uniforms.sourceSize;
  let low = uv + (lowInner / lowWeight - 1.0 - t) * perTexel;
  let high = uv + (highOuter / (6.0 - lowWeight) + s) * perTexel;
  let below = mix(tap(vec2f(high.x, low.y)), tap(low), lowWeight.x / 6.0);
  let above = mix(tap(high), tap(vec2f(low.x, high.y)), lowWeight.x / 6.0);
  var light = mix(above, below, lowWeight.y / 6.0) * uniforms.sourceWeight;
  if (uniforms.hasFiner > 0.0) {
    light += textureSampleLevel(finer, sourceSampler, uv, 0.0).rgb * uniforms.finerWeight;
  }
  fragmentOutputs.color = encode(light);
}
