// The colour of each block of the bright pass, as bytes. The GLSL file explains it.
#include<bloomCommon>
uniform sceneSize: vec2f;
uniform targetSize: vec2f;
uniform measured: vec3f;
#include<bloomThreshold>
#include<meterBytes>

fn fourthPower(share: f32) -> f32 {
  return share * share * share * share;
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let side = i32(uniforms.measured.z);
  let first = vec2i(input.vUV * uniforms.targetSize) * side;
  let count = min(vec2i(uniforms.sceneSize) - first, vec2i(side));
  var color = vec3f(0.0);
  var pixels = 0.0;
  for (var index = 0; index < count.x * count.y; index++) {
    let light = brightAt(first + vec2i(index % count.x, index / count.x));
#ifdef MEAN
    color += light / f32(count.x * count.y);
    pixels += f32(brightnessOf(light) > 1e-4);
#else
    let peak = max(max(largest(color), largest(light)), 1e-8);
    pixels = pixels * fourthPower(largest(color) / peak) + fourthPower(largest(light) / peak);
    color = select(color, light, largest(light) > largest(color));
#endif
  }
  color *= exposed(1.0);
  fragmentOutputs.color = vec4f(inStops(color.r).x, inStops(color.g).x, inStops(color.b).x, pixels / 255.0);
}
