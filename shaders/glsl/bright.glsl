// The bright pass at full resolution, or where nothing can be packed: an average by area, after the threshold.
#include<bloomCommon>
uniform vec2 sceneSize;
uniform vec2 targetSize;
#include<bloomThreshold>

void main(void) {
  vec2 cell = floor(vUV * targetSize);
  vec2 span = sceneSize / targetSize;
  vec2 low = cell * span;
  vec2 high = low + span;
  // The margin keeps a rounding error from costing a row of fetches.
  vec2 first = floor(low + 0.002);
  vec2 count = ceil(high - 0.002) - first;
  vec3 light = vec3(0.0);
  for (float y = 0.0; y < 9.0; y++) {
    if (y >= count.y) break;
    for (float x = 0.0; x < 9.0; x++) {
      if (x >= count.x) break;
      vec2 pixel = first + vec2(x, y);
      vec2 covered = min(pixel + 1.0, high) - max(pixel, low);
      light += brightAt(PIXEL(pixel)) * (covered.x * covered.y);
    }
  }
  gl_FragColor = encode(light / (span.x * span.y));
}
