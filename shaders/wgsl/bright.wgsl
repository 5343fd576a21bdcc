// The bright pass at full resolution. At any other, WebGPU packs.
#include<bloomCommon>
#include<bloomThreshold>
uniform sceneSize: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.color = encode(brightAt(vec2i(input.vUV * uniforms.sceneSize)));
}
