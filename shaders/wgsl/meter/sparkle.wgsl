// For each block of the bright pass: all of its light, and what of that lies in specks and lines of one pixel.
#include<bloomCommon>
uniform sceneSize: vec2f;
uniform targetSize: vec2f;
uniform measured: vec3f;
#include<bloomThreshold>
#include<meterBytes>

fn lightAt(pixel: vec2i) -> f32 {
  return brightnessOf(brightAt(clamp(pixel, vec2i(0), vec2i(uniforms.sceneSize) - 1)));
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let side = i32(uniforms.measured.z);
  let first = vec2i(input.vUV * uniforms.targetSize) * side;
  let count = min(vec2i(uniforms.sceneSize) - first, vec2i(side));
  var sums = vec2f(0.0);
  for (var index = 0; index < count.x * count.y; index++) {
    let pixel = first + vec2i(index % count.x, index / count.x);
    let light = lightAt(pixel);
    if (light > 0.0) {
      let across = lightAt(pixel - vec2i(1, 0)) + lightAt(pixel + vec2i(1, 0));
      let down = lightAt(pixel - vec2i(0, 1)) + lightAt(pixel + vec2i(0, 1));
      sums += vec2f(light, max(light - min(across, down), 0.0));
    }
  }
  sums /= f32(side * side);
  fragmentOutputs.color = vec4f(inStops(sums.x), inStops(sums.y));
}
