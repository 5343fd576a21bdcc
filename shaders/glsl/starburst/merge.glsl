// Turns every tile back, and adds the rays to the glow.
#include<starburstAtlas>
uniform highp sampler2D glowTexture;
uniform vec3 glowWeight;
uniform float lineWeight;

void main(void) {
  vec2 place = (vUV - 0.5) * viewSize;
  vec3 light = vec3(0.0);
  for (float line = 0.0; line < 16.0; line++) {
    if (line >= lineCount) break;
    vec2 direction = directionOf(line);
    vec2 uv = vec2(dot(place, direction), dot(place, vec2(-direction.y, direction.x))) / (tileSize * texelSize) + 0.5;
    light += tap(vec2((line + uv.x) / lineCount, uv.y));
  }
  gl_FragColor = encode(light * lineWeight + decode(texture2D(glowTexture, vUV)) * glowWeight);
}
