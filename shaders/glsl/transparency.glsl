// display() for a pixel through which the page, or an earlier picture, shows. Part of the combine.
// Its colour is premultiplied, and a tone curve is not linear. So the pixel is split into the share that a surface
// covers, which is at most white, and the rest, which has only added light. Each gets the glow by itself.
uniform vec2 straightAlpha; // whether the scene, and whether the output, is shown without premultiplied alpha

vec4 displayWithAlpha(vec3 color, vec3 glow, float alpha) {
  if (alpha >= 1.0) {
    return vec4(display(color, glow), 1.0);
  }
  // The halo needs as much alpha as it has colour, or a screenshot would lack it.
  float halo = 2.0 * sqrt(max(largest(glow), 0.0) * exposure);
#ifdef LINEAR_OUTPUT
  return vec4(display(color, glow), mix(alpha, 1.0, min(0.6 * halo, 1.0)));
#else
  float covered = max(1.0 - (1.0 - alpha) * uncoveredPerAlpha, 0.0) * (1.0 - leastAlpha);
#ifdef PRESERVE
  float white = 1.0;
#else
  float white = 1.0 / max(exposure, 1e-4);
#endif
  vec3 surface = min(color / max(covered, 1e-4), vec3(white));
  vec3 rest = (color - covered * surface) / (1.0 - covered);
  if (straightAlpha.x > 0.0) {
    covered = alpha;
    surface = color;
    rest = vec3(0.0);
  }
  vec3 added = display(rest, glow);
#ifdef OVERLAY
  // Neither a halo nor a lifted black may change what lies below, other than by adding light.
  added = max(added - display(vec3(0.0), vec3(0.0)), vec3(0.0));
  float veil = min(added.r, min(added.g, added.b));
#else
  float veil = largest(added);
#endif
  vec4 result = vec4(mix(added, display(surface, glow), covered), mix(alpha, 1.0, min(min(veil, halo), 1.0)));
  if (straightAlpha.y > 0.0 && result.a > 0.0) result.rgb /= result.a;
  return result;
#endif
}
