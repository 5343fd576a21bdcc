// Reads each scene pixel once. Threshold before averaging, or a dim 2 px light blinks as it moves.
#include<bloomCommon>
#include<bloomPacking>
uniform sceneSize: vec2f;
uniform targetSize: vec2f;
#include<bloomThreshold>

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let cell = floor(input.vUV * uniforms.targetSize);
  // The products are exact, so neighbours agree on the edge between them.
  let first = vec2i((cell * uniforms.sceneSize + 0.5 * uniforms.targetSize) / uniforms.targetSize);
  let end = vec2i(((cell + 1.0) * uniforms.sceneSize + 0.5 * uniforms.targetSize) / uniforms.targetSize);
  let perPixel = uniforms.targetSize / uniforms.sceneSize;
  var light = vec3f(0.0);
  // Sums of running sums: each pixel counts once for every column, or row, from its own to the cell's end.
  var toEndX = vec3f(0.0);
  var toEndY = vec3f(0.0);
  var pixel = first;
  loop {
    var row = vec3f(0.0);
    pixel.x = first.x;
    loop {
      row += brightAt(pixel);
      toEndX += row;
      pixel.x++;
      row += brightAt(pixel) * f32(pixel.x < end.x);
      toEndX += row;
      pixel.x++;
      continuing { break if pixel.x >= end.x; }
    }
    light += row;
    toEndY += light;
    pixel.y++;
    continuing { break if pixel.y >= end.y; }
  }
  let beyond = (vec2f(pixel) + 0.5) * perPixel - cell - 0.5;
  let perArea = perPixel.x * perPixel.y;
  let momentX = light * beyond.x - toEndX * perPixel.x;
  let momentY = light * beyond.y - toEndY * perPixel.y;
  fragmentOutputs.color = pack(light * perArea, momentX * perArea, momentY * perArea);
}
