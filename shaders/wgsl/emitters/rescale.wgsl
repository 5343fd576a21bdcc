// Drawn with multiplying blend, it scales a target in place.
varying vUV: vec2f;
uniform factor: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.color = uniforms.factor;
}
