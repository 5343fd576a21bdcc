// Reads each scene pixel once. It thresholds before averaging, or a dim 2 px light would blink as it moves.
#include<bloomCommon>
#include<bloomThreshold>
#include<bloomPacking>
// the scene's size; this target's
uniform grid: vec4f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let grid = uniforms.grid;
  let cell = floor(input.vUV * grid.zw);
  // The products are exact, so neighbours agree on the edge between them.
  let first = vec2i((cell * grid.xy + 0.5 * grid.zw) / grid.zw);
  let end = vec2i(((cell + 1.0) * grid.xy + 0.5 * grid.zw) / grid.zw);
  let perPixel = grid.zw / grid.xy;
  let origin = 0.5 * perPixel - cell - 0.5;
  var light = vec3f(0.0);
  var momentX = vec3f(0.0);
  var momentY = vec3f(0.0);
  for (var y = first.y; y < end.y; y++) {
    var row = vec3f(0.0);
    for (var x = first.x; x < end.x; x++) {
      let bright = brightPart(clean(textureLoad(textureSampler, vec2i(x, y), 0).rgb));
      row += bright;
      momentX += bright * (origin.x + f32(x) * perPixel.x);
    }
    light += row;
    momentY += row * (origin.y + f32(y) * perPixel.y);
  }
  let perArea = perPixel.x * perPixel.y;
  fragmentOutputs.color = pack(light * perArea, momentX * perArea, momentY * perArea);
}
