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
  let start = at * uniforms.axis.yx;
  let twice = 2.0 * dot(uniforms.sceneSize, uniforms.axis);
  var light = vec3f(0.0);
  for (var i = 0.0; i < 18.0; i += 1.0) {
    let mirrored = abs(index + 0.5);
    let pixel = start + uniforms.axis * min(mirrored, twice - mirrored);
    index += 1.0;
    let after = tentUpTo(index - centre);
    light += brightAt(vec2i(pixel)) * (after - before);
    before = after;
    if (index >= end) { break; }
  }
  fragmentOutputs.color = encode(light);
}
