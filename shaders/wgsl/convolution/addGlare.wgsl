// Enlarges the glare and the glow, and adds them. The GLSL file explains it.
#include<bloomFiltered>
var glowTexture: texture_2d<f32>;
uniform glowWeight: vec3f;
uniform widerGrid: vec4f;
uniform widerStep: vec2f;
uniform sourceGrid: vec4f;
uniform glareWeight: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let glare = enlarged(source, input.vUV - 0.5, uniforms.sourceGrid, 1.0 / uniforms.sourceGrid.xy);
  fragmentOutputs.color = encode(glare * uniforms.glareWeight +
    enlarged(glowTexture, input.vUV - 0.5, uniforms.widerGrid, uniforms.widerStep) * uniforms.glowWeight);
}
