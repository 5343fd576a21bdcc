// For each block of the bright pass: all of its light, and what of that lies in specks and lines of one pixel.
// Those come and go as the view moves. tuning/light/readings.ts reads the result.
#include<bloomCommon>
uniform vec2 sceneSize;
uniform vec2 targetSize;
uniform vec3 measured; // the last is the side of a block
#include<bloomThreshold>
#include<meterBytes>

float lightAt(vec2 pixel) {
  return brightnessOf(brightAt(PIXEL(clamp(pixel, vec2(0.0), sceneSize - 1.0))));
}

void main(void) {
  vec2 first = floor(vUV * targetSize) * measured.z;
  vec2 count = min(sceneSize - first, measured.z);
  vec2 sums = vec2(0.0);
  for (float index = 0.0; index < 225.0; index += 1.0) {
    if (index >= count.x * count.y) { break; }
    float row = floor((index + 0.5) / count.x);
    vec2 pixel = first + vec2(index - row * count.x, row);
    float light = lightAt(pixel);
    if (light > 0.0) {
      float across = lightAt(pixel - vec2(1.0, 0.0)) + lightAt(pixel + vec2(1.0, 0.0));
      float down = lightAt(pixel - vec2(0.0, 1.0)) + lightAt(pixel + vec2(0.0, 1.0));
      sums += vec2(light, max(light - min(across, down), 0.0));
    }
  }
  sums /= measured.z * measured.z;
  gl_FragColor = vec4(inStops(sums.x), inStops(sums.y));
}
