// threshold; the knee's width, or the ramp's gain; 1 / (4 * width); maxBrightness
uniform curve: vec4f;
// what each channel counts for; what the largest does
uniform metric: vec4f;

// By the bits, because WGSL may assume that there is no NaN. Negative numbers and NaN lie above infinity.
fn clean(color: vec3f) -> vec3f {
  return select(min(color, vec3f(HALF_MAX)), vec3f(0.0), bitcast<vec3u>(color) > vec3u(0x7f800000u));
}

fn brightPart(color: vec3f) -> vec3f {
  let curve = uniforms.curve;
#ifdef MAX_CHANNEL
  let brightness = largest(color) * uniforms.metric.a;
#else
  let brightness = dot(color, uniforms.metric.rgb);
#endif
  let excess = brightness - curve.x;
#if defined(CUTOFF)
  let passed = select(0.0, brightness, excess > 0.0);
#elif defined(RAMP)
  let passed = brightness * saturate(excess) * curve.y;
#else
  let soft = clamp(excess + curve.y, 0.0, 2.0 * curve.y);
  let passed = max(soft * soft * curve.z, excess);
#endif
  return color * (min(passed, curve.w) / max(brightness, 1e-8));
}
