// A Gaussian along one axis of a packed texture. It weighs each light by where it really is.
#include<bloomCommon>
#include<bloomPacking>
// size; the axis
uniform source: vec4f;
// exp2's factor for a squared distance; taps; texels along the axis
uniform kernel: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let source = uniforms.source;
  let kernel = uniforms.kernel;
  let at = input.vUV * source.xy;
  let centre = dot(at, source.zw);
  let first = floor(centre - 0.5 * kernel.y + 0.51);
  let horizontal = source.z > 0.0;
  var light = vec3f(0.0);
  var momentY = vec3f(0.0);
  var total = 0.0;
  for (var index = first; index < first + kernel.y; index += 1.0) {
    let wrapped = fract((index + 0.5) / (2.0 * kernel.z)) * 2.0 * kernel.z;
    let side = select(-1.0, 1.0, wrapped < kernel.z);
    let texel = textureLoad(textureSampler, vec2i(mix(at, vec2f(kernel.z - abs(kernel.z - wrapped)), source.zw)), 0);
    let upper = floor(texel.rgb * (1.0 / 64.0));
    let amount = floor(texel.rgb * (1.0 / 4096.0));
    let y = texel.rgb - upper * 64.0 - 31.0;
    let offset = select(y, upper - amount * 64.0 - 31.0, horizontal);
    // The fourth lane is the texel's own centre, by which the kernel is normalised.
    let away = vec4f(offset * (side / 62.0), 0.0) + (index + 0.5 - centre);
    let weight = exp2(away * away * kernel.x);
    let part = amount * texel.a * weight.rgb;
    light += part;
    momentY += part * y;
    total += weight.a;
  }
  let normaliser = 1.0 / (4095.0 * total);
  light *= normaliser;
  fragmentOutputs.color = select(encode(light), pack(light, vec3f(0.0), momentY * (normaliser / 62.0)), horizontal);
}
