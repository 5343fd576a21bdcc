// A packed texel keeps, for each channel, how much light it holds and where in the texel that light's centre lies.
// A plain average would snap a moving light to the grid. Each channel is a whole number that a float holds exactly:
// 12 bits of light relative to alpha, 6 of x and 6 of y. Offsets run from -0.5 to 0.5 texels.
vec4 pack(vec3 light, vec3 momentX, vec3 momentY) {
  float peak = largest(light);
  vec3 steps = 62.0 / max(light, 1e-20);
  vec3 x = floor(clamp(momentX * steps + 31.5, 0.0, 62.0));
  vec3 y = floor(clamp(momentY * steps + 31.5, 0.0, 62.0));
  return vec4(floor(light * (4095.0 / max(peak, 1e-20)) + 0.5) * 4096.0 + x * 64.0 + y, peak);
}
