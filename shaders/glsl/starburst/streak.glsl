// Draws each light out along its row. Every texel on the way is read, so a ray has no beads.
#include<starburstAtlas>
uniform float rayLength; // in texels
uniform float tapCount; // each reads two texels
uniform float firstDistance; // in texels: negative where a line holds two opposite rays
uniform float centreWeight; // at distance 0: a half where a ray starts there

void main(void) {
  vec2 direction = directionOf(floor(vUV.x * lineCount));
  float column = fract(vUV.x * lineCount) * tileSize.x;
  vec3 light = vec3(0.0);
  float total = 1e-20;
  float taps = nearView(placeInView(direction), direction) ? tapCount : 0.0;
  for (float i = 0.0; i < 64.0; i++) {
    if (i >= taps) break;
    vec2 away = firstDistance + 2.0 * i + vec2(0.0, 1.0);
    vec2 fade = max(1.0 - abs(away) / rayLength, 0.0);
    vec2 weights = fade * fade * fade * vec2(away.x == 0.0 ? centreWeight : 1.0, 1.0);
    total += weights.x + weights.y;
    // The next tile belongs to another line.
    weights *= step(abs(column - away - 0.5 * tileSize.x), vec2(0.5 * tileSize.x));
    float weight = weights.x + weights.y + 1e-20;
    light += tap(vUV - vec2((away.x + weights.y / weight) / (tileSize.x * lineCount), 0.0)) * weight;
  }
  gl_FragColor = encode(light / total);
}
