// Turns the lights into the atlas, smoothed along the line so that its long texels miss none.
#include<bloomRays>
uniform vec4 kernel; // taps; pixels between them

void main(void) {
  vec2 direction = directionOf(floor(vUV.x * lines.z));
  vec2 place = placeInView(direction);
  vec3 light = vec3(0.0);
  float total = 1e-20;
  float taps = nearView(place, direction) ? kernel.x : 0.0;
  for (float i = 0.0; i < 128.0; i++) {
    if (i >= taps) break;
    float away = (i + 0.5 - 0.5 * taps) * kernel.y;
    // A quadratic B-spline: its copies along the row sum to 1, so a moving light keeps its total.
    vec2 reach = max(vec2(1.5, 0.5) - abs(away) / tile.z, vec2(0.0));
    float weight = dot(reach * reach, vec2(1.0, -3.0));
    vec2 at = place + direction * away;
    // The mirror beyond the border would send rays from lights that are not there.
    vec2 inside = clamp((0.5 * view.xy - abs(at)) / kernel.y + 0.5, 0.0, 1.0);
    light += tap(at / view.xy + 0.5) * (weight * inside.x * inside.y);
    total += weight;
  }
  gl_FragColor = encode(light / total);
}
