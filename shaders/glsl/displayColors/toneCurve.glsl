// The view's tone curve and its inverse, for exposed light. math/toneCurves.ts has the same curves.
const mat3 BLOOM_ACES_IN = mat3(0.59719, 0.076, 0.0284, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
const mat3 BLOOM_ACES_OUT = mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);

float bloomLargest(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

// The vector that `matrix` turns into `result`. WebGL1 has no inverse().
vec3 bloomSolve(mat3 matrix, vec3 result) {
  mat3 cofactors = mat3(cross(matrix[1], matrix[2]), cross(matrix[2], matrix[0]), cross(matrix[0], matrix[1]));
  return result * cofactors / dot(matrix[0], cofactors[0]);
}

vec3 bloomApplyCurve(vec3 light) {
#if defined(BLOOM_CURVE_STANDARD)
  return 1.0 - exp2(-1.590579 * light);
#elif defined(BLOOM_CURVE_ACES)
  vec3 x = BLOOM_ACES_IN * light;
  return BLOOM_ACES_OUT * ((x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081));
#elif defined(BLOOM_CURVE_NEUTRAL)
  float least = -bloomLargest(-light);
  vec3 lowered = light - (least < 0.08 ? least - 6.25 * least * least : 0.04);
  float peak = max(bloomLargest(lowered), 0.76);
  float compressed = 1.0 - 0.0576 / (peak - 0.52);
  return compressed * mix(vec3(1.0), lowered / peak, 1.0 / (0.15 * (peak - compressed) + 1.0));
#elif defined(BLOOM_CURVE_AGX)
  return bloomAgx(light);
#elif defined(BLOOM_CURVE_REINHARD)
  return light / (1.0 + light);
#elif defined(BLOOM_CURVE_EXPOSURE)
  return 1.0 - exp(-light);
#else
  return light;
#endif
}

// From this light on, the curve shows white.
#if defined(BLOOM_CURVE_ACES) || defined(BLOOM_CURVE_AGX)
const float BLOOM_SATURATION = 20.0;
#elif defined(BLOOM_CURVE_REINHARD)
const float BLOOM_SATURATION = 100.0;
#elif defined(BLOOM_CURVE_LINEAR)
const float BLOOM_SATURATION = 1.0;
#else
const float BLOOM_SATURATION = 6.0;
#endif

// For what the curve never reaches, the result is merely beyond that light.
vec3 bloomUndoCurve(vec3 mapped) {
#if defined(BLOOM_CURVE_STANDARD)
  return log2(max(1.0 - mapped, 0.001)) / -1.590579;
#elif defined(BLOOM_CURVE_ACES)
  vec3 y = clamp(bloomSolve(BLOOM_ACES_OUT, mapped), 0.0, 1.0);
  vec3 a = 1.0 - 0.983729 * y;
  vec3 b = 0.0245786 - 0.432951 * y;
  return bloomSolve(BLOOM_ACES_IN, (sqrt(b * b + 4.0 * a * (0.000090537 + 0.238081 * y)) - b) / (2.0 * a));
#elif defined(BLOOM_CURVE_NEUTRAL)
  float compressed = clamp(bloomLargest(mapped), 0.76, 0.995);
  float peak = 0.52 + 0.0576 / (1.0 - compressed);
  vec3 lowered = max(peak * mix(vec3(1.0), min(mapped / compressed, 1.0), 0.15 * (peak - compressed) + 1.0), 0.0);
  float least = -bloomLargest(-lowered);
  return lowered + (least < 0.04 ? sqrt(least / 6.25) - least : 0.04);
#elif defined(BLOOM_CURVE_AGX)
  vec3 wanted = bloomSolve(BLOOM_AGX_OUT, pow(max(bloomSolve(BLOOM_FROM_REC2020, mapped), 0.0), vec3(1.0 / 2.2)));
  vec3 below = vec3(0.0);
  for (int bit = 1; bit <= 12; bit++) {
    float stride = exp2(-float(bit));
    below += stride * step(bloomAgxSigmoid(below + stride), wanted);
  }
  // The curve shows black up to some light, and adding black must add none.
  vec3 light = bloomSolve(BLOOM_AGX_IN, exp2(below * BLOOM_AGX_STOPS + BLOOM_AGX_LOWEST_STOP));
  return light * step(1e-6, bloomLargest(mapped));
#elif defined(BLOOM_CURVE_REINHARD)
  return mapped / max(1.0 - mapped, 0.001);
#elif defined(BLOOM_CURVE_EXPOSURE)
  return -log(max(1.0 - mapped, 0.001));
#else
  return mapped;
#endif
}

vec3 bloomEncodeGamma(vec3 color) {
#ifdef BLOOM_EXACT_SRGB
  return bloomEncodeSrgb(color);
#else
  return pow(color, vec3(1.0 / 2.2));
#endif
}

vec3 bloomDecodeGamma(vec3 color) {
#ifdef BLOOM_EXACT_SRGB
  return bloomDecodeSrgb(color);
#else
  return pow(color, vec3(2.2));
#endif
}
