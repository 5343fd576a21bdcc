// Turns every tile back, and adds the rays to the glow.
#include<bloomRays>
var secondSampler: texture_2d<f32>;
// the glow's; each line's
uniform weights: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let place = (input.vUV - 0.5) * uniforms.view.xy;
  var light = vec3f(0.0);
  for (var line = 0.0; line < uniforms.lines.z; line += 1.0) {
    let direction = directionOf(line);
    let uv = vec2f(dot(place, direction), dot(place, vec2f(-direction.y, direction.x))) / (uniforms.tile.xy * uniforms.tile.zw) + 0.5;
    light += tap(vec2f((line + uv.x) / uniforms.lines.z, uv.y));
  }
  let glow = textureSampleLevel(secondSampler, textureSamplerSampler, input.vUV, 0.0).rgb;
  fragmentOutputs.color = encode(light * uniforms.weights.a + glow * uniforms.weights.rgb);
}
