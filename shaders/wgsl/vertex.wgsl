attribute position: vec2f;
varying vUV: vec2f;

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  vertexOutputs.vUV = vertexInputs.position * 0.5 + 0.5;
  vertexOutputs.position = vec4f(vertexInputs.position, 0.0, 1.0);
}
