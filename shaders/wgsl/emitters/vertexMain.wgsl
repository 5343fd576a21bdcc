// Hands on what the fragment shader needs and the material does not give. It must leave the position alone.
#ifdef BLOOM_PER_INSTANCE
var<storage, read> bloomInstanceValues: array<vec4f>;
varying bloomValuesOfInstance: vec4f;
varying bloomHaloOfInstance: vec2f;
#endif
#ifdef BLOOM_STRENGTH_BUFFER
#ifndef BLOOM_DECLARES_bloomStrength
attribute bloomStrength: f32;
#endif
varying bloomStrengthOfBuffer: f32;
#endif
#if defined(BLOOM_FIRST_UV) && !defined(BLOOM_DECLARES_uv)
attribute uv: vec2f;
#endif
#if defined(BLOOM_SECOND_UV) && !defined(BLOOM_DECLARES_uv2)
attribute uv2: vec2f;
#endif
#ifdef BLOOM_SELECTED_TEXTURE
uniform bloomUvMatrix: mat4x4f;
varying bloomUv: vec2f;
#endif

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  vertexOutputs = bloomMaterialMain(input);
#ifdef BLOOM_PER_INSTANCE
  vertexOutputs.bloomValuesOfInstance = bloomInstanceValues[2u * vertexInputs.instanceIndex];
  vertexOutputs.bloomHaloOfInstance = bloomInstanceValues[2u * vertexInputs.instanceIndex + 1u].xy;
#endif
#ifdef BLOOM_STRENGTH_BUFFER
  // A value outside the range of STRENGTH_SPEC changes nothing.
  let bloomIsStrength = input.bloomStrength >= 0.0 && input.bloomStrength <= 1000.0;
  vertexOutputs.bloomStrengthOfBuffer = select(1.0, input.bloomStrength, bloomIsStrength);
#endif
#if defined(BLOOM_FIRST_UV)
  vertexOutputs.bloomUv = (uniforms.bloomUvMatrix * vec4f(vertexInputs.uv.xy, 1.0, 0.0)).xy;
#elif defined(BLOOM_SECOND_UV)
  vertexOutputs.bloomUv = (uniforms.bloomUvMatrix * vec4f(vertexInputs.uv2.xy, 1.0, 0.0)).xy;
#endif
}
