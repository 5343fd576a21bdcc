// Turns the colour that a shader means for the screen into light. The GLSL twin explains each step.
uniform bloomViewExposure: f32;

uniform bloomBlendIsPremultiplied: f32;
uniform bloomBlendAdds: f32;
uniform bloomBlendWeighsByAlpha: f32;
uniform bloomBlendMultiplies: f32;

var<private> bloomLostLight: vec3f;

fn bloomUpToWhite(color: vec3f) -> vec3f {
  return clamp(color, vec3f(0.0), vec3f(1.0));
}

fn bloomPositive(color: vec3f) -> vec3f {
  return max(color, vec3f(0.0));
}

fn bloomShownFor(light: vec3f) -> vec3f {
  let exposed = bloomPositive(light) * uniforms.bloomViewExposure;
  let mapped = bloomApplyCurve(bloomBeforeCurve(exposed, bloomVignetteHere()));
  return bloomGraded(bloomContrasted(bloomEncodeGamma(bloomUpToWhite(mapped))));
}

fn bloomMissOf(light: vec3f, wanted: vec3f, vignette: BloomVignette) -> f32 {
  return distance(bloomEncodeGamma(bloomUpToWhite(bloomApplyCurve(bloomBeforeCurve(light, vignette)))), wanted);
}

fn bloomNearest(start: vec3f, wanted: vec3f, vignette: BloomVignette) -> vec3f {
  var root = sqrt(start);
  var leastMiss = bloomMissOf(start, wanted, vignette);
  if (leastMiss < 0.004 || all(start == vec3f(1.0))) {
    return start;
  }
  var stride = 0.16;
  for (var turn = 0; turn < 8; turn++) {
    for (var attempt = 0; attempt < 8; attempt++) {
      let channel = attempt / 2;
      let direction = select(vec3f(vec3i(channel) == vec3i(0, 1, 2)), root, channel == 3);
      let tried = bloomUpToWhite(root + direction * stride * f32(2 * (attempt - 2 * channel) - 1));
      let miss = bloomMissOf(tried * tried, wanted, vignette);
      if (miss < leastMiss) {
        leastMiss = miss;
        root = tried;
      }
    }
    stride *= 0.6;
  }
  return root * root;
}

fn bloomExposedFor(shown: vec3f) -> vec3f {
  let vignette = bloomVignetteHere();
  let ungraded = bloomUndoContrastAndGrading(bloomUpToWhite(shown));
  let wanted = bloomDecodeGamma(ungraded);
  var light = bloomUndoBeforeCurve(bloomUndoCurve(wanted), vignette);
#if defined(BLOOM_CURVE_ACES) || defined(BLOOM_CURVE_NEUTRAL) || defined(BLOOM_WHITEBALANCE)
  for (var turn = 0; turn < 2; turn++) {
    let reached = bloomApplyCurve(bloomBeforeCurve(bloomUpToWhite(light), vignette));
    let isAtLimit = step(vec3f(0.999), light) * step(reached, wanted);
    light = bloomUndoBeforeCurve(bloomUndoCurve(mix(wanted, reached, isAtLimit)), vignette);
  }
#ifndef BLOOM_OVERDRAWN
  light = bloomNearest(bloomUpToWhite(light), ungraded, vignette);
#endif
#endif
  return bloomUpToWhite(light);
}

fn bloomLightFor(shown: vec3f) -> vec3f {
  var overWhite = max(shown, vec3f(1.0));
#ifdef BLOOM_GAMMA_ABOVE_WHITE
  overWhite = pow(overWhite, vec3f(2.2));
#endif
  return (bloomExposedFor(shown) + max(overWhite - 1.0, bloomLostLight)) / uniforms.bloomViewExposure;
}

fn bloomToLight(written: vec4f) -> vec4f {
  let color = vec4f(written.rgb, clamp(written.a, 0.0, 1.0));
  if (uniforms.bloomBlendMultiplies > 0.0) {
    return vec4f(bloomDecodeGamma(bloomPositive(color.rgb)), color.a);
  }
  let adds = uniforms.bloomBlendAdds;
  let isPremultiplied = uniforms.bloomBlendIsPremultiplied;
  let opacity = max(color.a, 1e-4);
  let weight = mix(1.0, opacity, uniforms.bloomBlendWeighsByAlpha);
  let share = mix(1.0, opacity, isPremultiplied);
  let added = mix(bloomPositive(color.rgb - share) * isPremultiplied, color.rgb * weight, adds);
  var light = vec3f(0.0);
  if (adds == 0.0) {
    light = bloomLightFor((color.rgb - added) / share) * share;
    bloomLostLight = vec3f(0.0);
  }
  if (adds + isPremultiplied > 0.0) {
    light += bloomPositive(bloomLightFor(added) - bloomExposedFor(vec3f(0.0)) / uniforms.bloomViewExposure) / weight;
  }
  return vec4f(min(light, vec3f(65504.0)), color.a);
}

#ifdef BLOOM_OWN_PROCESSING
fn bloomOwnProcessing(light: vec4f) -> vec4f {
#ifdef EXPOSURE
  bloomLostLight = bloomPositive(light.rgb * uniforms.exposureLinear - 1.0);
#else
  bloomLostLight = bloomPositive(light.rgb - 1.0);
#endif
  return applyImageProcessing(light);
}
#endif

fn bloomAfterPlugin(light: vec3f, shown: vec3f, changed: vec4f, keptShare: f32) -> vec4f {
  if (all(changed.rgb == shown)) {
    return vec4f(light, changed.a);
  }
  let kept = keptShare * pow(bloomUpToWhite(changed.rgb / max(shown, vec3f(1e-4))), vec3f(2.2));
  bloomLostLight = kept * bloomPositive(light * uniforms.bloomViewExposure - 1.0);
  return vec4f(min(bloomLightFor(changed.rgb), vec3f(65504.0)), changed.a);
}
