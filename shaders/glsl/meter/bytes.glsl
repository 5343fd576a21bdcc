// In stops from -12, as two bytes: eighths of a stop, and 256ths of those.
vec2 inStops(float light) {
  float code = clamp(floor((log2(max(light, 1e-6)) + 12.0) * 2048.0 + 0.5), 0.0, 65535.0);
  float high = floor(code / 256.0);
  return vec2(high, code - 256.0 * high) / 255.0;
}
