// Turns the lights into the atlas, smoothed along the line so that its long texels miss none.
#include<bloomRays>
// taps; pixels between them
uniform kernel: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let kernel = uniforms.kernel;
  let direction = directionOf(floor(input.vUV.x * uniforms.lines.z));
  let place = placeInView(input.vUV, direction);
  var light = vec3f(0.0);
  var total = 1e-20;
  let taps = select(0.0, kernel.x, nearView(place, direction));
  for (var i = 0.0; i < taps; i += 1.0) {
    let away = (i + 0.5 - 0.5 * taps) * kernel.y;
    // A quadratic B-spline: its copies along the row sum to 1, so a moving light keeps its total.
    let reach = max(vec2f(1.5, 0.5) - abs(away) / uniforms.tile.z, vec2f(0.0));
    let weight = dot(reach * reach, vec2f(1.0, -3.0));
    let at = place + direction * away;
    // The mirror beyond the border would send rays from lights that are not there.
    let inside = saturate((0.5 * uniforms.view.xy - abs(at)) / kernel.y + 0.5);
    light += tap(at / uniforms.view.xy + 0.5) * (weight * inside.x * inside.y);
    total += weight;
  }
  fragmentOutputs.color = encode(light / total);
}
