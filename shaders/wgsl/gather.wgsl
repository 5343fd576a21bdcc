// A Gaussian along one axis of a packed texture. packing.glsl explains the format.
#include<bloomCommon>
#include<bloomPacking>
var source: texture_2d<f32>;
uniform sourceSize: vec2f;
uniform axis: vec2f;
uniform texelCount: f32;
uniform falloff: f32;
uniform taps: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let at = input.vUV * uniforms.sourceSize;
  let centre = dot(at, uniforms.axis);
  let first = floor(centre - 0.5 * uniforms.taps + 0.51);
  let horizontal = uniforms.axis.x > 0.0;
  var light = vec3f(0.0);
  var momentY = vec3f(0.0);
  var total = 0.0;
  for (var index = first; index < first + uniforms.taps; index += 1.0) {
    let wrapped = fract((index + 0.5) / (2.0 * uniforms.texelCount)) * 2.0 * uniforms.texelCount;
    let side = select(-1.0, 1.0, wrapped < uniforms.texelCount);
    let mirrored = uniforms.texelCount - abs(uniforms.texelCount - wrapped);
    let texel = textureLoad(source, vec2i(mix(at, vec2f(mirrored), uniforms.axis)), 0);
    let upper = floor(texel.rgb * (1.0 / 64.0));
    let amount = floor(texel.rgb * (1.0 / 4096.0));
    let y = texel.rgb - upper * 64.0 - 31.0;
    let offset = select(y, upper - amount * 64.0 - 31.0, horizontal);
    // The fourth lane is the texel's own centre, by which the kernel is normalised.
    let away = vec4f(offset * (side / 62.0), 0.0) + (index + 0.5 - centre);
    let weight = exp2(away * away * uniforms.falloff);
    let part = amount * texel.a * weight.rgb;
    light += part;
    momentY += part * y;
    total += weight.a;
  }
  let normaliser = 1.0 / (4095.0 * total);
  light *= normaliser;
  fragmentOutputs.color = select(encode(light), pack(light, vec3f(0.0), momentY * (normaliser / 62.0)), horizontal);
}
