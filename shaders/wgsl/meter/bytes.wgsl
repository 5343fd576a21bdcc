fn inStops(light: f32) -> vec2f {
  let code = clamp(floor((log2(max(light, 1e-6)) + 12.0) * 2048.0 + 0.5), 0.0, 65535.0);
  let high = floor(code / 256.0);
  return vec2f(high, code - 256.0 * high) / 255.0;
}
