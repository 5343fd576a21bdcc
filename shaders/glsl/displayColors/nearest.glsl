// Finds the exposed light that the view shows as a colour, or as the nearest colour that it can.
uniform float bloomSearchSteps; // a uniform, so that no driver spends its time on unrolling the search

// A material with a tone curve of its own has had light above white, and gets it back. Any other colour gets white at
// most, so one that the curve cannot reach does not start to glow.
#ifdef BLOOM_HAS_OWN_CURVE
const float BLOOM_BRIGHTEST = BLOOM_SATURATION;
#else
const float BLOOM_BRIGHTEST = 1.0;
#endif

vec3 bloomMapped(vec3 light, BloomVignette vignette) {
  return clamp(bloomApplyCurve(bloomBeforeCurve(light, vignette)), 0.0, 1.0);
}

// Some curves wash out a bright, pure colour, so a darker one may come nearer. Each round of eight steps tries less and
// more of each channel, and then of all three. Square roots are near enough to the screen's gamma.
vec3 bloomPurer(vec3 start, vec3 wanted, BloomVignette vignette) {
  vec3 goal = sqrt(wanted);
  vec3 excess = sqrt(bloomMapped(start, vignette)) - goal;
  float steps = bloomLargest(excess) > 0.008 ? bloomSearchSteps : 0.0;
  float leastMiss = dot(excess, excess);
  vec3 root = sqrt(start);
  for (float index = 0.0; index < 64.0; index += 1.0) {
    if (index >= steps) break;
    float channel = floor(mod(index, 8.0) * 0.5);
    vec3 direction = channel == 3.0 ? root : vec3(equal(vec3(channel), vec3(0.0, 1.0, 2.0)));
    float stride = 0.16 * exp2(-0.74 * floor(index * 0.125)) * (2.0 * mod(index, 2.0) - 1.0);
    vec3 tried = clamp(root + direction * stride, 0.0, 1.0);
    vec3 miss = sqrt(bloomMapped(tried * tried, vignette)) - goal;
    root = dot(miss, miss) < leastMiss ? tried : root;
    leastMiss = min(leastMiss, dot(miss, miss));
  }
  return root * root;
}

vec3 bloomExposedFor(vec3 shown) {
  BloomVignette vignette = bloomVignetteHere();
  vec3 wanted = bloomDecodeGamma(bloomUndoContrastAndGrading(clamp(shown, 0.0, 1.0)));
  vec3 light = bloomUndoBeforeCurve(bloomUndoCurve(wanted), vignette);
#if !defined(BLOOM_HAS_OWN_CURVE) && (defined(BLOOM_CURVE_ACES) || defined(BLOOM_CURVE_NEUTRAL) || defined(BLOOM_CURVE_AGX) || defined(BLOOM_WHITEBALANCE))
  // The channels act on each other, so the rest are solved again for what a channel at its limit really gives.
  vec3 isAtLimit = vec3(0.0);
  for (int turn = 0; turn < 2; turn++) {
    vec3 reached = bloomMapped(clamp(light, 0.0, 1.0), vignette);
    vec3 fallsShort = step(reached, wanted);
    isAtLimit = max(isAtLimit, step(0.999, light) * fallsShort);
    light = bloomUndoBeforeCurve(bloomUndoCurve(mix(wanted, min(reached, wanted), isAtLimit)), vignette);
    light = max(light, isAtLimit * fallsShort);
  }
  light = bloomPurer(clamp(light, 0.0, 1.0), wanted, vignette);
#endif
  return clamp(light, 0.0, BLOOM_BRIGHTEST);
}
