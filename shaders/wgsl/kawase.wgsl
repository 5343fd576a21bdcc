#include<bloomFiltered>
uniform offset: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let uv = input.vUV;
  let one = uniforms.offset;
  let other = vec2f(one.x, -one.y);
  fragmentOutputs.color = encode(0.25 * (tap(uv + one) + tap(uv - one) + tap(uv + other) + tap(uv - other)));
}
