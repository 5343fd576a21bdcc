// The bright pass at full resolution. At any other, WebGPU packs.
#include<bloomCommon>
#include<bloomThreshold>
uniform sceneSize: vec2f;
uniform targetSize: vec2f; // unused, but the same uniforms as its twin let the build pack it

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.color = encode(brightAt(vec2i(input.vUV * uniforms.sceneSize)));
}
