// packing.glsl explains the format.
fn pack(light: vec3f, momentX: vec3f, momentY: vec3f) -> vec4f {
  let peak = largest(light);
  let steps = 62.0 / max(light, vec3f(1e-20));
  let x = floor(clamp(momentX * steps + 31.5, vec3f(0.0), vec3f(62.0)));
  let y = floor(clamp(momentY * steps + 31.5, vec3f(0.0), vec3f(62.0)));
  return vec4f(floor(light * (4095.0 / max(peak, 1e-20)) + 0.5) * 4096.0 + x * 64.0 + y, peak);
}
