// Takes the place of a material's main(), which becomes shadeAsUsual(). See emitterShaders.ts.
uniform bloomWeights: vec4f;
uniform bloomGivenEmission: vec4f;
uniform bloomBlend: vec4f;
uniform bloomAlpha: vec4f;
var<private> bloomEmission: vec3f;
var<private> bloomRefracted: vec3f;
var<private> bloomFog: f32;

fn bloomToLinear(color: vec3f) -> vec3f {
  return pow(clamp(color, vec3f(0.0), vec3f(1.0)), vec3f(2.2)) + max(color - 1.0, vec3f(0.0));
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  bloomFog = 1.0;
  fragmentOutputs = shadeAsUsual(input);
  if (uniforms.bloomAlpha.w > 0.0) {
    return fragmentOutputs;
  }
  let weights = uniforms.bloomWeights;
  let blend = uniforms.bloomBlend;
  let given = uniforms.bloomGivenEmission;
  var own = clamp(fragmentOutputs.color.rgb, vec3f(0.0), vec3f(65504.0));
  let alpha = clamp(fragmentOutputs.color.a, 0.0, 1.0);
#ifndef BLOOM_LINEAR_MATERIAL
  if (blend.w > 0.0) {
    own = bloomToLinear(own);
  }
#endif
  let clearness = pow(bloomFog, 2.2);
  let shape = mix(1.0, min(max(own.r, max(own.g, own.b)), 1.0), given.a);
  var unlit = weights.y * bloomEmission + weights.z * shape * given.rgb + weights.w * bloomRefracted;
  own *= mix(1.0, alpha, blend.x);
  unlit *= clearness * mix(1.0, alpha, blend.y);
  let shown = own * (1.0 - step(1e-9, weights.w)) + unlit;
  let coverage = blend.z * sqrt(clamp(max(shown.r, max(shown.g, shown.b)), 0.0, 1.0));
  let weighted = clamp(weights.x * own + unlit, vec3f(-65504.0), vec3f(65504.0));
  fragmentOutputs.color = vec4f(weighted, coverage + dot(uniforms.bloomAlpha.xyz, vec3f(1.0, clearness, alpha)));
}
