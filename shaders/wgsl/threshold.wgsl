uniform threshold: f32;
uniform kneeWidth: f32;
uniform kneeScale: f32;
uniform rampGain: f32;
uniform maxBrightness: f32;
uniform brightnessScale: f32;
uniform channelWeights: vec3f;

// By the bits, because WGSL may assume that there is no NaN. Negative numbers and NaN lie above infinity.
fn clean(color: vec3f) -> vec3f {
  return select(min(color, vec3f(HALF_MAX)), vec3f(0.0), bitcast<vec3u>(color) > vec3u(0x7f800000u));
}

fn brightPart(color: vec3f) -> vec3f {
#ifdef MAX_CHANNEL
  let brightness = largest(color) * uniforms.brightnessScale;
#else
  let brightness = dot(color, uniforms.channelWeights);
#endif
  let excess = brightness - uniforms.threshold;
#if defined(CUTOFF)
  let passed = select(0.0, brightness, excess > 0.0);
#elif defined(RAMP)
  let passed = brightness * saturate(excess) * uniforms.rampGain;
#else
  let soft = clamp(excess + uniforms.kneeWidth, 0.0, 2.0 * uniforms.kneeWidth);
  let passed = max(soft * soft * uniforms.kneeScale, excess);
#endif
  return color * (min(passed, uniforms.maxBrightness) / max(brightness, 1e-8));
}
