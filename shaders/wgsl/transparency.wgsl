// display() for a pixel through which the page, or an earlier picture, shows. The GLSL file explains it.
// Colour grading samples its texture within the branch.
#define DISABLE_UNIFORMITY_ANALYSIS
uniform straightAlpha: vec2f;

fn displayWithAlpha(color: vec3f, glow: vec3f, alpha: f32) -> vec4f {
  if (alpha >= 1.0) {
    return vec4f(display(color, glow), 1.0);
  }
  let halo = 2.0 * sqrt(max(largest(glow), 0.0) * exposure);
#ifdef LINEAR_OUTPUT
  return vec4f(display(color, glow), mix(alpha, 1.0, min(0.6 * halo, 1.0)));
#else
  let covered = max(1.0 - (1.0 - alpha) * uniforms.uncoveredPerAlpha, 0.0) * (1.0 - uniforms.leastAlpha);
#ifdef PRESERVE
  let white = 1.0;
#else
  let white = 1.0 / max(exposure, 1e-4);
#endif
  let surface = min(color / max(covered, 1e-4), vec3f(white));
  let rest = (color - covered * surface) / (1.0 - covered);
  var added = display(rest, glow);
#ifdef OVERLAY
  added = max(added - display(vec3f(0.0), vec3f(0.0)), vec3f(0.0));
  let veil = min(added.r, min(added.g, added.b));
#else
  let veil = largest(added);
#endif
  let result = vec4f(mix(added, display(surface, glow), covered), mix(alpha, 1.0, min(min(veil, halo), 1.0)));
  // A WebGPU canvas is opaque or premultiplied, so only a screenshot is straight.
  return vec4f(result.rgb / select(1.0, result.a, uniforms.straightAlpha.y > 0.0 && result.a > 0.0), result.a);
#endif
}
