// The glow as the combine is given it, for the app's own use.
#include<bloomCommon>
#include<bloomGlow>

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let inGlow = (input.vUV - 0.5) * uniforms.glowInView + 0.5;
  let glow = textureSampleLevel(glowTexture, glowTextureSampler, inGlow, 0.0).rgb * uniforms.glowWeight;
  fragmentOutputs.color = vec4f(min(glow, vec3f(HALF_MAX)), 1.0);
}
