// The bright pass at full resolution. At any other, WebGPU packs.
#include<bloomCommon>
#include<bloomThreshold>
var sceneLight: texture_2d<f32>;
uniform sceneSize: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let color = textureLoad(sceneLight, vec2i(input.vUV * uniforms.sceneSize), 0).rgb;
  fragmentOutputs.color = encode(brightPart(clean(color)));
}
