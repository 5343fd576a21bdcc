// The bright pass as bytes, small enough to read back. tuning/light/lightMeter.ts reads them.
#include<bloomCommon>
uniform vec2 sceneSize;
uniform vec2 targetSize;
uniform vec3 measured; // the pixel that SPOT reads, and the side of a block
#include<bloomThreshold>
#include<meterBytes>

void main(void) {
  vec2 texel = floor(vUV * targetSize);
#ifdef SPOT
  // A texel for each channel.
  vec3 channel = vec3(equal(texel.xxx, vec3(0.0, 1.0, 2.0)));
  PIXEL spot = PIXEL(measured.xy);
  gl_FragColor = vec4(inStops(dot(sceneAt(spot), channel) * adaptedGain()), inStops(exposed(dot(brightAt(spot), channel))));
#else
  // A block's peak, and its middle pixel.
  vec2 first = texel * measured.z;
  vec2 count = min(sceneSize - first, measured.z);
  float peak = 0.0;
  for (float y = 0.0; y < 15.0; y += 1.0) {
    if (y >= count.y) { break; }
    for (float x = 0.0; x < 15.0; x += 1.0) {
      if (x >= count.x) { break; }
      peak = max(peak, brightnessOf(brightAt(PIXEL(first + vec2(x, y)))));
    }
  }
  gl_FragColor = vec4(inStops(peak), inStops(brightnessOf(brightAt(PIXEL(first + floor(0.5 * count))))));
#endif
}
