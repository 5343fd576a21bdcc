// The starburst's atlas: a tile for each line of rays, turned so that the line runs along its rows.
#include<bloomFiltered>
uniform vec4 tile; // texels along and across; their size in pixels
uniform vec4 lines; // the first angle; the step; how many
uniform vec4 view;

vec2 directionOf(float line) {
  float angle = lines.x + line * lines.y;
  return normalize(vec2(cos(angle), sin(angle)));
}

// Where this texel of the atlas lies, in pixels from the view's centre.
vec2 placeInView(vec2 direction) {
  vec2 turned = (vec2(fract(vUV.x * lines.z), vUV.y) - 0.5) * tile.xy * tile.zw;
  return turned.x * direction + turned.y * vec2(-direction.y, direction.x);
}

bool nearView(vec2 place, vec2 direction) {
  return all(lessThan(abs(place), 0.5 * view.xy + 2.0 * (tile.z * abs(direction) + tile.w)));
}
