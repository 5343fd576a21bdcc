#include<bloomFiltered>
uniform offset: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let uv = input.vUV;
  fragmentOutputs.color = encode(0.25 * (tap(uv + uniforms.offset.xy) + tap(uv - uniforms.offset.xy) +
    tap(uv + uniforms.offset.zw) + tap(uv - uniforms.offset.zw)));
}
