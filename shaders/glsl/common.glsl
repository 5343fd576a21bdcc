// What every pass shares.
varying vec2 vUV;

const float HALF_MAX = 65504.0;

// Unfiltered: even a zero weight would let a NaN spoil its neighbours.
#ifdef WEBGL2
#define FETCH(image, pixel, size) texelFetch(image, ivec2(pixel), 0)
#else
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
  return vec4(color, largest(color));
}
