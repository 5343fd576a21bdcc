// The bright pass as bytes. The GLSL file explains it.
#include<bloomCommon>
uniform sceneSize: vec2f;
uniform targetSize: vec2f;
uniform measured: vec3f;
#include<bloomThreshold>
#include<meterBytes>

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = floor(input.vUV * uniforms.targetSize);
#ifdef SPOT
  let channel = vec3f(texel.xxx == vec3f(0.0, 1.0, 2.0));
  let spot = vec2i(uniforms.measured.xy);
  fragmentOutputs.color = vec4f(inStops(dot(sceneAt(spot), channel) * adaptedGain()), inStops(exposed(dot(brightAt(spot), channel))));
#else
  let first = texel * uniforms.measured.z;
  let count = min(uniforms.sceneSize - first, uniforms.measured.zz);
  var peak = 0.0;
  for (var y = 0.0; y < count.y; y += 1.0) {
    for (var x = 0.0; x < count.x; x += 1.0) {
      peak = max(peak, brightnessOf(brightAt(vec2i(first + vec2f(x, y)))));
    }
  }
  fragmentOutputs.color = vec4f(inStops(peak), inStops(brightnessOf(brightAt(vec2i(first + floor(0.5 * count))))));
#endif
}
