// Draws each light out along its row. Every texel on the way is read, so a ray has no beads.
#include<bloomRays>
// a ray's length in texels; taps, each of two texels; the first distance; the weight at distance 0
uniform kernel: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let kernel = uniforms.kernel;
  let columns = uniforms.tile.x;
  let inTiles = input.vUV.x * uniforms.lines.z;
  let direction = directionOf(floor(inTiles));
  var light = vec3f(0.0);
  var total = 1e-20;
  let taps = select(0.0, kernel.y, nearView(placeInView(input.vUV, direction), direction));
  for (var i = 0.0; i < taps; i += 1.0) {
    let away = kernel.z + 2.0 * i + vec2f(0.0, 1.0);
    let fade = saturate(1.0 - abs(away) / kernel.x);
    var weights = fade * fade * fade * vec2f(select(1.0, kernel.w, away.x == 0.0), 1.0);
    total += weights.x + weights.y;
    // The next tile belongs to another line.
    weights *= step(abs((fract(inTiles) - 0.5) * columns - away), vec2f(0.5 * columns));
    let weight = weights.x + weights.y + 1e-20;
    light += tap(input.vUV - vec2f((away.x + weights.y / weight) / (columns * uniforms.lines.z), 0.0)) * weight;
  }
  fragmentOutputs.color = encode(light / total);
}
