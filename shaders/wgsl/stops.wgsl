// stops.glsl explains the format.
fn bloomStopsIn(texel: vec4f) -> f32 {
  return (dot(floor(texel.rgb * 255.0 + 0.5), vec3f(0.25, 1.0 / 1024.0, 1.0 / 262144.0)) - 32.0) * texel.a;
}

fn bloomTexelOfStops(stops: f32) -> vec4f {
  let code = floor(clamp(stops, -32.0, 31.0) * 262144.0 + 0.5) + 8388608.0;
  let digits = floor(code * vec3f(1.0 / 65536.0, 1.0 / 256.0, 1.0));
  return vec4f((digits - 256.0 * vec3f(0.0, digits.xy)) / 255.0, 1.0);
}
