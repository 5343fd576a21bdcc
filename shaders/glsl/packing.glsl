// Packed cells. A plain average forgets where in a cell its light was, so a moving light would jump from cell to cell
// unless the cells were tiny. A packed texel also keeps the centre of that light, for each colour channel:
//
//   light  = sum(pixel) / area
//   centre = sum(pixel * place) / sum(pixel)    with place from -0.5 to 0.5, in texels from the cell's middle
//
// The blur in gather.glsl then weighs a texel at distance d by Gaussian(d + centre) in place of Gaussian(d).
// Alpha holds the largest channel's light. Each colour is a whole number of 24 bits, which a float keeps exactly:
//
//   4096 * round(4095 * light / alpha) + 64 * round(62 * centre.x + 31) + round(62 * centre.y + 31)
//
// A moment is light * centre.
vec4 pack(vec3 light, vec3 momentX, vec3 momentY) {
  float peak = largest(light);
  vec3 steps = 62.0 / max(light, vec3(1e-20));
  vec3 x = floor(clamp(momentX * steps + 31.5, vec3(0.0), vec3(62.0)));
  vec3 y = floor(clamp(momentY * steps + 31.5, vec3(0.0), vec3(62.0)));
  return vec4(floor(light * (4095.0 / max(peak, 1e-20)) + 0.5) * 4096.0 + x * 64.0 + y, peak);
}
