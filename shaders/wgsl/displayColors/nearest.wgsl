// Finds the exposed light that the view shows as a colour. The GLSL twin explains each step.
uniform bloomSearchSteps: f32;

#ifdef BLOOM_HAS_OWN_CURVE
const bloomBrightest = bloomSaturation;
#else
const bloomBrightest = 1.0;
#endif

fn bloomUpToWhite(color: vec3f) -> vec3f {
  return clamp(color, vec3f(0.0), vec3f(1.0));
}

fn bloomMapped(light: vec3f, vignette: BloomVignette) -> vec3f {
  return bloomUpToWhite(bloomApplyCurve(bloomBeforeCurve(light, vignette)));
}

fn bloomPurer(start: vec3f, wanted: vec3f, vignette: BloomVignette) -> vec3f {
  let goal = sqrt(wanted);
  let excess = sqrt(bloomMapped(start, vignette)) - goal;
  let steps = select(0.0, uniforms.bloomSearchSteps, bloomLargest(excess) > 0.008);
  var leastMiss = dot(excess, excess);
  var root = sqrt(start);
  for (var index = 0.0; index < steps; index += 1.0) {
    let channel = floor((index % 8.0) * 0.5);
    let direction = select(vec3f(vec3f(channel) == vec3f(0.0, 1.0, 2.0)), root, channel == 3.0);
    let stride = 0.16 * exp2(-0.74 * floor(index * 0.125)) * (2.0 * (index % 2.0) - 1.0);
    let tried = bloomUpToWhite(root + direction * stride);
    let miss = sqrt(bloomMapped(tried * tried, vignette)) - goal;
    root = select(root, tried, dot(miss, miss) < leastMiss);
    leastMiss = min(leastMiss, dot(miss, miss));
  }
  return root * root;
}

fn bloomExposedFor(shown: vec3f) -> vec3f {
  let vignette = bloomVignetteHere();
  let wanted = bloomDecodeGamma(bloomUndoContrastAndGrading(bloomUpToWhite(shown)));
  var light = bloomUndoBeforeCurve(bloomUndoCurve(wanted), vignette);
#if !defined(BLOOM_HAS_OWN_CURVE) && (defined(BLOOM_CURVE_ACES) || defined(BLOOM_CURVE_NEUTRAL) || defined(BLOOM_CURVE_AGX) || defined(BLOOM_WHITEBALANCE))
  var isAtLimit = vec3f(0.0);
  for (var turn = 0; turn < 2; turn++) {
    let reached = bloomMapped(bloomUpToWhite(light), vignette);
    let fallsShort = step(reached, wanted);
    isAtLimit = max(isAtLimit, step(vec3f(0.999), light) * fallsShort);
    light = bloomUndoBeforeCurve(bloomUndoCurve(mix(wanted, min(reached, wanted), isAtLimit)), vignette);
    light = max(light, isAtLimit * fallsShort);
  }
  light = bloomPurer(bloomUpToWhite(light), wanted, vignette);
#endif
  return clamp(light, vec3f(0.0), vec3f(bloomBrightest));
}
