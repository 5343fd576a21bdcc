// Adds the ghosts, each colour at its own scale, and the halo to the glow. The GLSL file explains it.
#include<ghostsHaloLayout>
var glowTexture: texture_2d<f32>;
uniform span: vec2f;
uniform widerGrid: vec4f;
uniform glowWeight: vec3f;
uniform sourceSize: vec2f;
uniform viewTexels: vec2f;
uniform colorShrink: vec3f;
uniform ghostWeight: vec3f;
uniform viewInSigmas: vec2f;
uniform ringRadius: vec3f;
uniform ringWeight: vec3f;

fn ghostsAt(place: vec2f) -> vec3f {
  let texel = place * uniforms.viewTexels - vec2f(0.0, 0.5);
#ifdef SAME_GRID
  return filteredAt(source, texel / uniforms.sourceSize + 0.5);
#else
  return enlarged(source, texel / uniforms.sourceSize, vec4f(uniforms.sourceSize, 1.0, 1.0), 1.0 / uniforms.sourceSize);
#endif
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let place = clamp((input.vUV - 0.5) * uniforms.span, vec2f(-0.5), vec2f(0.5));
  let ghosts = vec3f(ghostsAt(place * uniforms.colorShrink.r).r, ghostsAt(place).g, ghostsAt(place *
    uniforms.colorShrink.b).b);
  var light = ghosts * uniforms.ghostWeight +
    filteredAt(glowTexture, (input.vUV - 0.5) * uniforms.widerGrid.zw + 0.5) * uniforms.glowWeight;
  let inSigmas = place * uniforms.viewInSigmas + 1e-4;
  let away = length(inSigmas) - uniforms.ringRadius;
  if (uniforms.ringWeight.g > 0.0 && abs(away.g) < 7.0) {
    let column = (atan2(inSigmas.y, inSigmas.x) / 6.2831853 + 0.5) * ANGLE_STEPS + 0.5;
    light += filteredAt(source, vec2f(column, uniforms.sourceSize.y - 0.5) / uniforms.sourceSize) * exp(-0.5 * away *
      away) * uniforms.ringWeight;
  }
  fragmentOutputs.color = encode(light);
}
