// Turns the lights into the atlas, smoothed along the line so that its long texels miss none.
#include<bloomRays>
// exp2's factor for a squared distance; taps; pixels between them
uniform kernel: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let kernel = uniforms.kernel;
  let direction = directionOf(floor(input.vUV.x * uniforms.lines.z));
  let place = placeInView(input.vUV, direction);
  var light = vec3f(0.0);
  var total = 1e-20;
  let taps = select(0.0, kernel.y, nearView(place, direction));
  for (var i = 0.0; i < taps; i += 1.0) {
    let away = (i + 0.5 - 0.5 * taps) * kernel.z;
    let weight = exp2(away * away * kernel.x);
    let at = place + direction * away;
    // The mirror beyond the border would send rays from lights that are not there.
    let inside = saturate((0.5 * uniforms.view.xy - abs(at)) / kernel.z + 0.5);
    light += tap(at / uniforms.view.xy + 0.5) * (weight * inside.x * inside.y);
    total += weight;
  }
  fragmentOutputs.color = encode(light / total);
}
