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
  var light = vec3f(0.0);
  // Sums of running sums: each pixel counts once for every column, or row, from its own to the cell's end.
  var toEndX = vec3f(0.0);
  var toEndY = vec3f(0.0);
  var pixel = first;
  loop {
    var row = vec3f(0.0);
    pixel.x = first.x;
    loop {
      row += brightPart(clean(textureLoad(textureSampler, pixel, 0).rgb));
      toEndX += row;
      pixel.x++;
      continuing { break if pixel.x >= end.x; }
    }
    light += row;
    toEndY += light;
    pixel.y++;
    continuing { break if pixel.y >= end.y; }
  }
  let beyond = (vec2f(end) + 0.5) * perPixel - cell - 0.5;
  let perArea = perPixel.x * perPixel.y;
  fragmentOutputs.color = pack(light * perArea, (light * beyond.x - toEndX * perPixel.x) * perArea, (light * beyond.y - toEndY * perPixel.y) * perArea);
}
