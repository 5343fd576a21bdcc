// A Gaussian along one axis. Weights come from true distances, so the target may have any size and nothing shifts.
#include<bloomFiltered>
uniform axis: vec2f;
uniform texelCount: f32;
uniform falloff: f32;
uniform taps: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let centre = dot(input.vUV, uniforms.axis) * uniforms.texelCount;
  let first = floor(centre + 0.51) - uniforms.taps + 0.5 - centre;
  let perTexel = uniforms.axis / uniforms.texelCount;
  var light = vec3f(0.0);
  var total = 0.0;
  for (var i = 0.0; i < uniforms.taps; i += 1.0) {
    let away = first + 2.0 * i + vec2f(0.0, 1.0);
    let weights = exp2(away * away * uniforms.falloff);
    let weight = weights.x + weights.y + 1e-20;
    light += tap(input.vUV + perTexel * (away.x + weights.y / weight)) * weight;
    total += weight;
  }
  fragmentOutputs.color = encode(light / total);
}
