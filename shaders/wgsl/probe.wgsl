// White wherever a block of the bright pass holds any light. It is small enough to read back.
#include<bloomCommon>
// the bright pass's size; this target's
uniform grid: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let first = vec2i(input.vUV * uniforms.grid.zw) * 16;
  var peak = 0.0;
  for (var i = 0; i < 256; i++) {
    peak = max(peak, textureLoad(textureSampler, min(first + vec2i(i & 15, i / 16), vec2i(uniforms.grid.xy) - 1), 0).a);
  }
  fragmentOutputs.color = vec4f(select(0.0, 1.0, peak > 0.0));
}
