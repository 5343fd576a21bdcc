attribute position: vec2f;
varying vUV: vec2f;
#ifdef ADAPTS
#include<bloomStops>
var adaptation: texture_2d<f32>;
varying vAdaptedGain: f32;
#endif

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  vertexOutputs.vUV = vertexInputs.position * 0.5 + 0.5;
#ifdef ADAPTS
  vertexOutputs.vAdaptedGain = exp2(bloomStopsIn(textureLoad(adaptation, vec2i(0), 0)));
#endif
  vertexOutputs.position = vec4f(vertexInputs.position, 0.0, 1.0);
}
