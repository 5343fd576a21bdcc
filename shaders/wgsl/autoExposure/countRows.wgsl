// A histogram for each row of the samples.
#include<bloomCommon>
#include<autoExposureBins>
var source: texture_2d<f32>;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = vec2i(input.vUV * f32(SIDE));
  let bins = 2.0 * f32(texel.x) + vec2f(0.0, 1.0);
  var sums = vec4f(0.0);
  for (var x = 0; x < SIDE; x++) {
    let sampled = textureLoad(source, vec2i(x, texel.y), 0).rgb;
    let weights = sampled.b * step(abs(bins - sampled.r), vec2f(0.5));
    sums += vec4f(weights, weights * sampled.g);
  }
  fragmentOutputs.color = sums;
}
