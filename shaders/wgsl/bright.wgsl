// The bright pass at full resolution. At any other, WebGPU packs.
#include<bloomCommon>
#include<bloomThreshold>
// the scene's size; this target's
uniform grid: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.color = encode(brightPart(clean(textureLoad(textureSampler, vec2i(input.vUV * uniforms.grid.xy), 0).rgb)));
}
