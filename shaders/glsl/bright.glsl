// The bright pass for narrow glows, and where nothing can be packed. It shrinks one axis, after the threshold.
// Each pixel weighs the part of a tent that lies over it, so a moving light keeps its total and its centre, and an
// even field stays even. At half the resolution the weights are 1, 3, 3, 1.
#include<bloomCommon>
uniform vec2 sceneSize;
uniform vec2 span; // the target's, in pixels: more than the view where the border is black
uniform vec2 axis; // (1, 0) across, or (0, 1) down
uniform float radius; // the tent's, in pixels
uniform vec2 lit; // from where to where there is light, in pixels
#include<bloomThreshold>

float tentUpTo(float away) {
  float part = clamp(away / radius, -1.0, 1.0);
  return part - 0.5 * part * abs(part);
}

void main(void) {
  vec2 at = (vUV - 0.5) * span + 0.5 * sceneSize;
  float centre = dot(at, axis);
  // The margin keeps a rounding error from costing a fetch.
  float index = max(floor(centre - radius + 0.01), lit.x);
  float end = min(centre + radius - 0.01, lit.y);
  float before = tentUpTo(index - centre);
  vec2 start = at * axis.yx;
  float twice = 2.0 * dot(sceneSize, axis);
  vec3 light = vec3(0.0);
  for (float i = 0.0; i < 18.0; i += 1.0) {
    float mirrored = abs(index + 0.5);
    vec2 pixel = start + axis * min(mirrored, twice - mirrored);
    index += 1.0;
    float after = tentUpTo(index - centre);
    light += brightAt(PIXEL(pixel)) * (after - before);
    before = after;
    if (index >= end) { break; }
  }
  gl_FragColor = encode(light);
}
