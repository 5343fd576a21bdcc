// A Gaussian along one axis. Weights come from true distances, so the target may have any size and nothing shifts.
#include<bloomFiltered>
// size; the axis
uniform source: vec4f;
// exp2's factor for a squared distance; taps, each of two texels; texels along the axis
uniform kernel: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let kernel = uniforms.kernel;
  let centre = dot(input.vUV, uniforms.source.zw) * kernel.z;
  let first = floor(centre + 0.51) - kernel.y + 0.5 - centre;
  let perTexel = uniforms.source.zw / kernel.z;
  var light = vec3f(0.0);
  var total = 0.0;
  for (var i = 0.0; i < kernel.y; i += 1.0) {
    let away = first + 2.0 * i + vec2f(0.0, 1.0);
    let weights = exp2(away * away * kernel.x);
    let weight = weights.x + weights.y + 1e-20;
    light += tap(input.vUV + perTexel * (away.x + weights.y / weight)) * weight;
    total += weight;
  }
  fragmentOutputs.color = encode(light / total);
}
