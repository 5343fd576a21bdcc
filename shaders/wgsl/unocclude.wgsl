// The share of each pixel's displayed light that is glow. It is screened onto the texture of an ambient occlusion.
#include<bloomCommon>
var source: texture_2d<f32>;
#include<bloomGlow>
#include<bloomAdaptation>
uniform unadaptedExposure: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let exposure = uniforms.unadaptedExposure * adaptedGain();
  let inGlow = (input.vUV - 0.5) * uniforms.glowInView + 0.5;
  var glow = textureSampleLevel(glowTexture, glowTextureSampler, inGlow, 0.0).rgb * uniforms.glowWeight * exposure;
  glow *= shareNearEdges(input.vUV);
#ifdef RECEIVERS
  glow *= 1.0 - receiversAt(input.vUV).heldBack;
#endif
  let light = clean(nearestTexel(source, input.vUV).rgb) * exposure + glow;
  fragmentOutputs.color = vec4f(min(glow / clamp(light, vec3f(1e-4), vec3f(1.0)), vec3f(1.0)), 0.0);
}
