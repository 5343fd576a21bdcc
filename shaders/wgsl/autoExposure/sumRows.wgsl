// The histogram of the whole view.
#include<bloomCommon>
#include<autoExposureBins>
var source: texture_2d<f32>;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var sums = vec4f(0.0);
  for (var y = 0; y < SIDE; y++) {
    sums += textureLoad(source, vec2i(i32(input.vUV.x * f32(SIDE)), y), 0);
  }
  fragmentOutputs.color = sums;
}
