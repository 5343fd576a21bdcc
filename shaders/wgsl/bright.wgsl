// The bright pass for narrow glows. The GLSL file explains it.
#include<bloomCommon>
uniform sceneSize: vec2f;
uniform span: vec2f;
uniform axis: vec2f;
uniform radius: f32;
uniform lit: vec2f;
#include<bloomThreshold>

fn tentUpTo(away: f32) -> f32 {
  let part = clamp(away / uniforms.radius, -1.0, 1.0);
  return part - 0.5 * part * abs(part);
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let at = (input.vUV - 0.5) * uniforms.span + 0.5 * uniforms.sceneSize;
  let centre = dot(at, uniforms.axis);
  var index = max(floor(centre - uniforms.radius + 0.01), uniforms.lit.x);
  let end = min(centre + uniforms.radius - 0.01, uniforms.lit.y);
  var before = tentUpTo(index - centre);
  var light = vec3f(0.0);
  while (index < end) {
    let pixel = abs(mix(at, vec2f(index + 0.5), uniforms.axis));
    index += 1.0;
    let after = tentUpTo(index - centre);
    light += brightAt(vec2i(min(pixel, 2.0 * uniforms.sceneSize - pixel))) * (after - before);
    before = after;
  }
  fragmentOutputs.color = encode(light);
}
