// The colour of each block of the bright pass, as bytes. tuning/light/readings.ts reads them.
// With MEAN, that is its mean colour, and how many of its pixels are not black.
// Otherwise it is its brightest pixel, and about how many of its pixels are as bright.
#include<bloomCommon>
uniform vec2 sceneSize;
uniform vec2 targetSize;
uniform vec3 measured; // the last is the side of a block
#include<bloomThreshold>
#include<meterBytes>

float fourthPower(float share) {
  return share * share * share * share;
}

void main(void) {
  vec2 first = floor(vUV * targetSize) * measured.z;
  vec2 count = min(sceneSize - first, measured.z);
  vec3 color = vec3(0.0);
  float pixels = 0.0;
  for (float index = 0.0; index < 225.0; index += 1.0) {
    if (index >= count.x * count.y) { break; }
    float row = floor((index + 0.5) / count.x);
    vec3 light = brightAt(PIXEL(first + vec2(index - row * count.x, row)));
#ifdef MEAN
    color += light / (count.x * count.y);
    pixels += float(brightnessOf(light) > 1e-4);
#else
    float peak = max(max(largest(color), largest(light)), 1e-8);
    pixels = pixels * fourthPower(largest(color) / peak) + fourthPower(largest(light) / peak);
    color = largest(light) > largest(color) ? light : color;
#endif
  }
  color *= exposed(1.0);
  gl_FragColor = vec4(inStops(color.r).x, inStops(color.g).x, inStops(color.b).x, pixels / 255.0);
}
