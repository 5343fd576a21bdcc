// The view's tone curve and its inverse, for exposed light. The GLSL twin explains each function.
const bloomAcesIn = mat3x3f(0.59719, 0.076, 0.0284, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
const bloomAcesOut = mat3x3f(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);

fn bloomLargest(color: vec3f) -> f32 {
  return max(color.r, max(color.g, color.b));
}

fn bloomSolve(matrix: mat3x3f, result: vec3f) -> vec3f {
  let cofactors = mat3x3f(cross(matrix[1], matrix[2]), cross(matrix[2], matrix[0]), cross(matrix[0], matrix[1]));
  return result * cofactors / dot(matrix[0], cofactors[0]);
}

fn bloomApplyCurve(light: vec3f) -> vec3f {
#if defined(BLOOM_CURVE_STANDARD)
  return 1.0 - exp2(-1.590579 * light);
#elif defined(BLOOM_CURVE_ACES)
  let x = bloomAcesIn * light;
  return bloomAcesOut * ((x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081));
#elif defined(BLOOM_CURVE_NEUTRAL)
  let least = -bloomLargest(-light);
  let lowered = light - select(0.04, least - 6.25 * least * least, least < 0.08);
  let peak = max(bloomLargest(lowered), 0.76);
  let compressed = 1.0 - 0.0576 / (peak - 0.52);
  return compressed * mix(vec3f(1.0), lowered / peak, 1.0 / (0.15 * (peak - compressed) + 1.0));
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

#if defined(BLOOM_CURVE_ACES) || defined(BLOOM_CURVE_AGX)
const bloomSaturation = 20.0;
#elif defined(BLOOM_CURVE_REINHARD)
const bloomSaturation = 100.0;
#elif defined(BLOOM_CURVE_LINEAR)
const bloomSaturation = 1.0;
#else
const bloomSaturation = 6.0;
#endif

fn bloomUndoCurve(mapped: vec3f) -> vec3f {
#if defined(BLOOM_CURVE_STANDARD)
  return log2(max(1.0 - mapped, vec3f(0.001))) / -1.590579;
#elif defined(BLOOM_CURVE_ACES)
  let y = clamp(bloomSolve(bloomAcesOut, mapped), vec3f(0.0), vec3f(1.0));
  let a = 1.0 - 0.983729 * y;
  let b = 0.0245786 - 0.432951 * y;
  return bloomSolve(bloomAcesIn, (sqrt(b * b + 4.0 * a * (0.000090537 + 0.238081 * y)) - b) / (2.0 * a));
#elif defined(BLOOM_CURVE_NEUTRAL)
  let compressed = clamp(bloomLargest(mapped), 0.76, 0.995);
  let peak = 0.52 + 0.0576 / (1.0 - compressed);
  let hue = min(mapped / compressed, vec3f(1.0));
  let lowered = max(peak * mix(vec3f(1.0), hue, 0.15 * (peak - compressed) + 1.0), vec3f(0.0));
  let least = -bloomLargest(-lowered);
  return lowered + select(0.04, sqrt(least / 6.25) - least, least < 0.04);
#elif defined(BLOOM_CURVE_AGX)
  let wanted = bloomSolve(bloomAgxOut, pow(max(bloomSolve(bloomFromRec2020, mapped), vec3f(0.0)), vec3f(1.0 / 2.2)));
  var below = vec3f(0.0);
  for (var bit = 1; bit <= 12; bit++) {
    let stride = exp2(-f32(bit));
    below += stride * step(bloomAgxSigmoid(below + stride), wanted);
  }
  let light = bloomSolve(bloomAgxIn, exp2(below * bloomAgxStops + bloomAgxLowestStop));
  return light * step(1e-6, bloomLargest(mapped));
#elif defined(BLOOM_CURVE_REINHARD)
  return mapped / max(1.0 - mapped, vec3f(0.001));
#elif defined(BLOOM_CURVE_EXPOSURE)
  return -log(max(1.0 - mapped, vec3f(0.001)));
#else
  return mapped;
#endif
}

fn bloomEncodeGamma(color: vec3f) -> vec3f {
#ifdef BLOOM_EXACT_SRGB
  return bloomEncodeSrgb(color);
#else
  return pow(color, vec3f(1.0 / 2.2));
#endif
}

fn bloomDecodeGamma(color: vec3f) -> vec3f {
#ifdef BLOOM_EXACT_SRGB
  return bloomDecodeSrgb(color);
#else
  return pow(color, vec3f(2.2));
#endif
}
