// Part of the combine, for things that hold back the glow on their own pixels, or that keep their hue under it.

// As much of the glow as a colour can take before a channel clips, which is what would change its hue.
vec3 withinHeadroom(vec3 color, vec3 glow) {
#ifdef PRESERVE
  vec3 headroom = 1.0 - toLinearSpace(color);
#else
  vec3 headroom = 1.0 - color * exposure;
#endif
  // Noise in a channel that the glow hardly has must not count.
  vec3 fitting = (max(headroom, 0.0) + 0.002) / max(glow * exposure, 1e-6);
  return glow * min(min(fitting.r, fitting.g), min(fitting.b, 1.0));
}

// The colour of the scene beside a receiver's edge: that of the pixel nearby which receivers cover least.
vec4 sceneBesideReceiver(vec2 uv, float covered) {
  vec2 best = uv;
  vec2 offset = vec2(2.0, 0.0);
  for (int tap = 0; tap < 8; tap++) {
    vec2 at = uv + offset * halfPixel;
    float coveredThere = receiversAt(at).covered;
    best = coveredThere < covered ? at : best;
    covered = min(covered, coveredThere);
    offset = tap == 3 ? vec2(2.0) : vec2(-offset.y, offset.x);
  }
  vec4 scene = texture2D(sceneColor, best);
  scene.rgb = clean(scene.rgb);
  return scene;
}
