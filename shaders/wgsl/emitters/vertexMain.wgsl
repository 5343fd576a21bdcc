// Brings a thing nearer in depth, and leaves its place on the screen alone.
uniform bloomBias: vec2f;

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  vertexOutputs = shadeAsUsual(input);
  let w = vertexOutputs.position.w;
  vertexOutputs.position.z += uniforms.bloomBias.x / max(w, 0.01) + uniforms.bloomBias.y * w;
}
