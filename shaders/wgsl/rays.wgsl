// The starburst's atlas: a tile for each line of rays, turned so that the line runs along its rows.
#include<bloomFiltered>
// texels along and across; their size in pixels
uniform tile: vec4f;
// the first angle; the step; how many
uniform lines: vec4f;
uniform view: vec4f;

fn directionOf(line: f32) -> vec2f {
  let angle = uniforms.lines.x + line * uniforms.lines.y;
  return normalize(vec2f(cos(angle), sin(angle)));
}

// Where a texel of the atlas lies, in pixels from the view's centre.
fn placeInView(uv: vec2f, direction: vec2f) -> vec2f {
  let turned = (vec2f(fract(uv.x * uniforms.lines.z), uv.y) - 0.5) * uniforms.tile.xy * uniforms.tile.zw;
  return turned.x * direction + turned.y * vec2f(-direction.y, direction.x);
}

fn nearView(place: vec2f, direction: vec2f) -> bool {
  return all(abs(place) < 0.5 * uniforms.view.xy + 2.0 * (uniforms.tile.z * abs(direction) + uniforms.tile.w));
}
