// Gives the bound target the depth that the scene was drawn with. Its colour is masked.
#include<bloomCommon>
var source: texture_2d<f32>;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.fragDepth = nearestTexel(source, input.vUV).r;
  fragmentOutputs.color = vec4f(1.0);
}
