// Takes the place of a material's main(), which becomes shadeAsUsual(). See emitterShaders.ts.
uniform bloomWeights: vec4f;
uniform bloomGiven: vec4f;
uniform bloomBlend: vec4f;
uniform bloomAlpha: vec4f;
uniform bloomDither: f32;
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
  var own = clamp(fragmentOutputs.color.rgb, vec3f(0.0), vec3f(65504.0));
  var alpha = clamp(fragmentOutputs.color.a, 0.0, 1.0);
#ifndef BLOOM_LINEAR
  if (uniforms.bloomBlend.w > 0.0) {
    own = bloomToLinear(own);
  }
#endif
  let clearness = pow(bloomFog, 2.2);
  own *= mix(1.0, alpha, uniforms.bloomBlend.x);
  let brightness = max(own.r, max(own.g, own.b));
  let given = uniforms.bloomGiven.rgb * mix(1.0, min(brightness, 1.0), uniforms.bloomGiven.a);
  var unlit = uniforms.bloomWeights.y * bloomEmission + uniforms.bloomWeights.z * given +
    uniforms.bloomWeights.w * bloomRefracted;
  unlit *= clearness * mix(1.0, alpha, uniforms.bloomBlend.y);
  let added = select(brightness, max(unlit.r, max(unlit.g, unlit.b)), uniforms.bloomWeights.w > 0.0);
  alpha = uniforms.bloomBlend.z * sqrt(clamp(added, 0.0, 1.0)) +
    dot(uniforms.bloomAlpha.xyz, vec3f(brightness, clearness, alpha));
  unlit += uniforms.bloomDither * (fract(dot(input.position.xy, vec2f(0.7548777, 0.5698403))) - 0.5);
  fragmentOutputs.color = clamp(vec4f(uniforms.bloomWeights.x * own + unlit, alpha), vec4f(-65504.0), vec4f(65504.0));
}
