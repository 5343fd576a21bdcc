uniform float threshold;
uniform float kneeWidth;
uniform float kneeScale; // 1 / (4 * kneeWidth), or 0 without a knee
uniform float rampGain;
uniform float maxBrightness;
uniform float brightnessScale; // the exposure, times what the mesh strengths left to multiply by
uniform vec3 channelWeights; // luminance, times brightnessScale

// A comparison with NaN is false, whereas max() may pass it on.
vec3 clean(vec3 color) {
#ifdef WEBGL2
  color = min(mix(vec3(0.0), color, greaterThan(color, vec3(0.0))), HALF_MAX);
#else
  color = vec3(color.r > 0.0 ? color.r : 0.0, color.g > 0.0 ? color.g : 0.0, color.b > 0.0 ? color.b : 0.0);
  color = min(color, HALF_MAX);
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
  float brightness = largest(color) * brightnessScale;
#else
  float brightness = dot(color, channelWeights);
#endif
  float excess = brightness - threshold;
#if defined(CUTOFF)
  float passed = excess > 0.0 ? brightness : 0.0;
#elif defined(RAMP)
  float passed = brightness * clamp(excess, 0.0, 1.0) * rampGain;
#else
  float soft = clamp(excess + kneeWidth, 0.0, 2.0 * kneeWidth);
  float passed = max(soft * soft * kneeScale, excess);
#endif
  return color * (min(passed, maxBrightness) / max(brightness, 1e-8));
}
