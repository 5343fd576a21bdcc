// Draws each light out along its row. Every texel on the way is read, so a ray has no beads.
#include<bloomRays>
uniform vec4 kernel; // a ray's length in texels; taps, each of two texels; the first distance; the weight at distance 0

void main(void) {
  vec2 direction = directionOf(floor(vUV.x * lines.z));
  float column = fract(vUV.x * lines.z) * tile.x;
  vec3 light = vec3(0.0);
  float total = 1e-20;
  float taps = nearView(placeInView(direction), direction) ? kernel.y : 0.0;
  for (float i = 0.0; i < 64.0; i++) {
    if (i >= taps) break;
    vec2 away = kernel.z + 2.0 * i + vec2(0.0, 1.0);
    vec2 fade = max(1.0 - abs(away) / kernel.x, 0.0);
    vec2 weights = fade * fade * fade * vec2(away.x == 0.0 ? kernel.w : 1.0, 1.0);
    total += weights.x + weights.y;
    // The next tile belongs to another line.
    weights *= step(abs(column - away - 0.5 * tile.x), vec2(0.5 * tile.x));
    float weight = weights.x + weights.y + 1e-20;
    light += tap(vUV - vec2((away.x + weights.y / weight) / (tile.x * lines.z), 0.0)) * weight;
  }
  gl_FragColor = encode(light / total);
}
