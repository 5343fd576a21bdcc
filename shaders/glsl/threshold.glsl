uniform vec4 curve; // threshold; the knee's width, or the ramp's gain; 1 / (4 * width); maxBrightness
uniform vec4 metric; // what each channel counts for; what the largest does

// A comparison with NaN is false, whereas max() may pass it on.
vec3 clean(vec3 color) {
#ifdef WEBGL2
  color = min(mix(vec3(0.0), color, greaterThan(color, vec3(0.0))), HALF_MAX);
#else
  color = min(vec3(color.r > 0.0 ? color.r : 0.0, color.g > 0.0 ? color.g : 0.0, color.b > 0.0 ? color.b : 0.0), HALF_MAX);
#endif
#ifdef GAMMA
  color = pow(color, vec3(2.2));
#endif
  return color;
}

vec3 brightPart(vec3 color) {
#ifdef BYTES
  // Bytes stop at white, so what is nearly white is taken to have been up to four times as bright.
  color /= 1.0 - 0.75 * pow(largest(color), 4.0);
#endif
#ifdef MAX_CHANNEL
  float brightness = largest(color) * metric.a;
#else
  float brightness = dot(color, metric.rgb);
#endif
  float excess = brightness - curve.x;
#if defined(CUTOFF)
  float passed = excess > 0.0 ? brightness : 0.0;
#elif defined(RAMP)
  float passed = brightness * clamp(excess, 0.0, 1.0) * curve.y;
#else
  float soft = clamp(excess + curve.y, 0.0, 2.0 * curve.y);
  float passed = max(soft * soft * curve.z, excess);
#endif
  return color * (min(passed, curve.w) / max(brightness, 1e-8));
}
