// What both passes of the persistence share. The GLSL twin explains each part.
uniform toLastFrame: mat4x4f;
uniform perspective: vec2f;
uniform kept: f32;
uniform cells: vec2f;
uniform brightInView: vec2f;

fn lastPlaceOf(uv: vec2f, away: f32) -> vec3f {
  let last = (uniforms.toLastFrame * vec4f((2.0 * uv - 1.0) * dot(uniforms.perspective, vec2f(1.0, away)), away, 1.0)).xyz;
  let w = dot(uniforms.perspective, vec2f(1.0, last.z));
  return vec3f(select(vec2f(-1.0), 0.5 + 0.5 * last.xy / w, w > 0.0), last.z);
}

fn distanceNow(uv: vec2f, lastAway: f32) -> f32 {
  return 2.0 * lastAway - lastPlaceOf(uv, lastAway).z;
}

fn hasComeTo(uv: vec2f, lastUV: vec2f, away: f32, farthestSurface: f32) -> bool {
  let miss = (lastPlaceOf(uv, away).xy - lastUV) * uniforms.cells;
  return (dot(miss, miss) < 1.0) & (away <= farthestSurface + 0.1 * abs(farthestSurface));
}

#ifdef PACKED
struct Cell {
  light: vec3f,
  x: vec3f,
  y: vec3f,
};

fn unpacked(texel: vec4f) -> Cell {
  let upper = floor(texel.rgb * (1.0 / 64.0));
  let amount = floor(texel.rgb * (1.0 / 4096.0));
  return Cell(amount * (texel.a / 4095.0), (upper - amount * 64.0 - 31.0) / 62.0, (texel.rgb - upper * 64.0 - 31.0) / 62.0);
}
#endif
