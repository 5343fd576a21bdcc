// What both passes of the persistence share. cameraMotion.ts explains the first two uniforms.
uniform mat4 toLastFrame;
uniform vec2 perspective;
uniform float kept; // the share of the last frame's light that stays
uniform vec2 cells; // the grid of the distances
uniform vec2 brightInView; // the share of the bright pass's texture that is no margin

// Where the point at this place and distance was in the last frame, and how far away.
vec3 lastPlaceOf(vec2 uv, float away) {
  vec3 last = (toLastFrame * vec4((2.0 * uv - 1.0) * dot(perspective, vec2(1.0, away)), away, 1.0)).xyz;
  float w = dot(perspective, vec2(1.0, last.z));
  return vec3(w > 0.0 ? 0.5 + 0.5 * last.xy / w : vec2(-1.0), last.z);
}

// How far away a light is now, whose distance is from the last frame.
float distanceNow(vec2 uv, float lastAway) {
  return 2.0 * lastAway - lastPlaceOf(uv, lastAway).z;
}

// Whether the last frame's light at `lastUV` has come to `uv`, by its own distance, and is not hidden there.
bool hasComeTo(vec2 uv, vec2 lastUV, float away, float farthestSurface) {
  vec2 miss = (lastPlaceOf(uv, away).xy - lastUV) * cells;
  return dot(miss, miss) < 1.0 && away <= farthestSurface + 0.1 * abs(farthestSurface);
}

#ifdef PACKED
// As packing.glsl describes it: each channel's light, and its centre from the cell's middle.
struct Cell {
  vec3 light;
  vec3 x;
  vec3 y;
};

Cell unpacked(vec4 texel) {
  vec3 upper = floor(texel.rgb * (1.0 / 64.0));
  vec3 amount = floor(texel.rgb * (1.0 / 4096.0));
  return Cell(amount * (texel.a / 4095.0), (upper - amount * 64.0 - 31.0) / 62.0, (texel.rgb - upper * 64.0 - 31.0) / 62.0);
}
#endif
