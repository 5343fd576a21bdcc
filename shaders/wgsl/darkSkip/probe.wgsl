// White wherever a block of the bright pass holds any light. It is small enough to read back.
#include<bloomCommon>
var source: texture_2d<f32>;
uniform sourceSize: vec2f;
uniform targetSize: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let first = vec2i(input.vUV * uniforms.targetSize) * 16;
  var peak = 0.0;
  for (var i = 0; i < 256; i++) {
    peak = max(peak, textureLoad(source, min(first + vec2i(i & 15, i / 16), vec2i(uniforms.sourceSize) - 1), 0).a);
  }
  fragmentOutputs.color = vec4f(select(0.0, 1.0, peak > 0.0));
}
