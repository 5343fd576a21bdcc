// White wherever a block of the bright pass holds any light. It is small enough to read back.
#include<bloomCommon>
var source: texture_2d<f32>;
uniform sourceSize: vec2f;
uniform targetSize: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let first = floor(input.vUV * uniforms.targetSize) * 16.0;
  var peak = 0.0;
  for (var y = 0.0; y < 16.0; y += 1.0) {
    for (var x = 0.0; x < 16.0; x += 1.0) {
      let pixel = min(first + vec2f(x, y), uniforms.sourceSize - 1.0);
      peak = max(peak, textureLoad(source, vec2i(pixel), 0).a);
    }
  }
  fragmentOutputs.color = vec4f(f32(peak > 0.0));
}
