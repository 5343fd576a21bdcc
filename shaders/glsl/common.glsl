// What every pass shares.
varying vec2 vUV;

const float HALF_MAX = 65504.0;

// Unfiltered: even a zero weight would let a NaN spoil its neighbours.
#ifdef WEBGL2
#define PIXEL ivec2
#define FETCH(image, pixel, size) texelFetch(image, ivec2(pixel), 0)
#else
#define PIXEL vec2
#define FETCH(image, pixel, size) texture2D(image, (floor(pixel) + 0.5) / (size))
#endif

float largest(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

// Bytes hold the square root, which keeps a dim glow from rounding to nothing.
vec3 decode(vec4 texel) {
#ifdef BYTES
  return texel.rgb * texel.rgb * 4.0;
#else
  return texel.rgb;
#endif
}

vec4 encode(vec3 color) {
#ifdef BYTES
  color = sqrt(color * 0.25);
#endif
  color = min(color, HALF_MAX);
  // Some renderers round half floats down, which eats a faint tail. A quarter of the smallest step halves that loss.
  return vec4(color + 1.5e-8, largest(color));
}

// By the bits, because Metal may assume that there is no NaN. The sum takes infinity to the largest integer, and NaN
// beyond it, among the negative numbers. One clamp then does for all three.
// WebGL1 has no bits to look at. There a comparison with NaN is false, whereas max() may pass it on.
vec3 clean(vec3 color) {
#ifdef WEBGL2
  ivec3 bits = ivec3(floatBitsToUint(color) + 0x7fffffu);
  return intBitsToFloat(clamp(bits, 0x7fffff, 0x47ffdfff) - 0x7fffff);
#else
  color = vec3(color.r > 0.0 ? color.r : 0.0, color.g > 0.0 ? color.g : 0.0, color.b > 0.0 ? color.b : 0.0);
  return min(color, HALF_MAX);
#endif
}
