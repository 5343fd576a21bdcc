// Draws each light out along its row. Every texel on the way is read, so a ray has no beads.
#include<starburstAtlas>
uniform rayLength: f32;
uniform tapCount: f32;
uniform firstDistance: f32;
uniform centreWeight: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let columns = uniforms.tileSize.x;
  let inTiles = input.vUV.x * uniforms.lineCount;
  let direction = directionOf(floor(inTiles));
  var light = vec3f(0.0);
  var total = 1e-20;
  let taps = select(0.0, uniforms.tapCount, nearView(placeInView(input.vUV, direction), direction));
  for (var i = 0.0; i < taps; i += 1.0) {
    let away = uniforms.firstDistance + 2.0 * i + vec2f(0.0, 1.0);
    let fade = saturate(1.0 - abs(away) / uniforms.rayLength);
    var weights = fade * fade * fade * vec2f(select(1.0, uniforms.centreWeight, away.x == 0.0), 1.0);
    total += weights.x + weights.y;
    // The next tile belongs to another line.
    weights *= step(abs((fract(inTiles) - 0.5) * columns - away), vec2f(0.5 * columns));
    let weight = weights.x + weights.y + 1e-20;
    light += tap(input.vUV - vec2f((away.x + weights.y / weight) / (columns * uniforms.lineCount), 0.0)) * weight;
  }
  fragmentOutputs.color = encode(light / total);
}
