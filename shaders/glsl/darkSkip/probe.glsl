// White wherever a block of the bright pass holds any light. It is small enough to read back.
#include<bloomCommon>
uniform highp sampler2D source;
uniform vec2 sourceSize;
uniform vec2 targetSize;

void main(void) {
  vec2 first = floor(vUV * targetSize) * 16.0;
  float peak = 0.0;
  for (float y = 0.0; y < 16.0; y += 1.0) {
    for (float x = 0.0; x < 16.0; x += 1.0) {
      vec2 pixel = min(first + vec2(x, y), sourceSize - 1.0);
      peak = max(peak, FETCH(source, pixel, sourceSize).a);
    }
  }
  gl_FragColor = vec4(float(peak > 0.0));
}
