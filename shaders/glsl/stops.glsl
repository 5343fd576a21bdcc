// A number of stops from -32 to 32, in three bytes. An alpha of 0 stands for none, which counts as 0.
// Bytes can be drawn and read back on every device, and these are fine enough for the slowest fade.
// Materials are given this code too, so its names start with "bloom". math/stops.ts reads the same format.
float bloomStopsIn(vec4 texel) {
  return (dot(floor(texel.rgb * 255.0 + 0.5), vec3(0.25, 1.0 / 1024.0, 1.0 / 262144.0)) - 32.0) * texel.a;
}

vec4 bloomTexelOfStops(float stops) {
  float code = floor(clamp(stops, -32.0, 31.0) * 262144.0 + 0.5) + 8388608.0;
  vec3 digits = floor(code * vec3(1.0 / 65536.0, 1.0 / 256.0, 1.0));
  return vec4((digits - 256.0 * vec3(0.0, digits.xy)) / 255.0, 1.0);
}
