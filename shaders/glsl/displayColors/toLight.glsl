// Turns the colour that a shader means for the screen into the light that the view will show as that colour.
uniform float bloomViewExposure;

// How the draw is blended. Each is 1 for yes and 0 for no.
uniform float bloomBlendIsPremultiplied;
uniform float bloomBlendAdds;
uniform float bloomBlendWeighsByAlpha;
uniform float bloomBlendMultiplies;

// Exposed light above white, which the colour for the screen has lost.
vec3 bloomLostLight = vec3(0.0);

vec3 bloomShownFor(vec3 light) {
  vec3 mapped = bloomApplyCurve(bloomBeforeCurve(max(light, 0.0) * bloomViewExposure, bloomVignetteHere()));
  return bloomGraded(bloomContrasted(bloomEncodeGamma(clamp(mapped, 0.0, 1.0))));
}

float bloomMissOf(vec3 light, vec3 wanted, BloomVignette vignette) {
  vec3 reached = clamp(bloomApplyCurve(bloomBeforeCurve(light, vignette)), 0.0, 1.0);
  return distance(bloomEncodeGamma(reached), wanted);
}

// Some curves wash out a bright, pure colour, so a darker one may come nearer. This tries each channel, and then all.
vec3 bloomNearest(vec3 start, vec3 wanted, BloomVignette vignette) {
  vec3 root = sqrt(start);
  float leastMiss = bloomMissOf(start, wanted, vignette);
  if (leastMiss < 0.004 || start == vec3(1.0)) return start;
  float stride = 0.16;
  for (int turn = 0; turn < 8; turn++) {
    for (int attempt = 0; attempt < 8; attempt++) {
      int channel = attempt / 2;
      vec3 direction = channel == 3 ? root : vec3(equal(ivec3(channel), ivec3(0, 1, 2)));
      vec3 tried = clamp(root + direction * stride * float(2 * (attempt - 2 * channel) - 1), 0.0, 1.0);
      float miss = bloomMissOf(tried * tried, wanted, vignette);
      if (miss < leastMiss) {
        leastMiss = miss;
        root = tried;
      }
    }
    stride *= 0.6;
  }
  return root * root;
}

// It is white at most, so a colour that the curve cannot reach does not start to glow.
vec3 bloomExposedFor(vec3 shown) {
  BloomVignette vignette = bloomVignetteHere();
  vec3 ungraded = bloomUndoContrastAndGrading(clamp(shown, 0.0, 1.0));
  vec3 wanted = bloomDecodeGamma(ungraded);
  vec3 light = bloomUndoBeforeCurve(bloomUndoCurve(wanted), vignette);
#if defined(BLOOM_CURVE_ACES) || defined(BLOOM_CURVE_NEUTRAL) || defined(BLOOM_WHITEBALANCE)
  // The channels act on each other, so the rest are solved again for what a channel at its limit really gives.
  for (int turn = 0; turn < 2; turn++) {
    vec3 reached = bloomApplyCurve(bloomBeforeCurve(clamp(light, 0.0, 1.0), vignette));
    vec3 isAtLimit = step(0.999, light) * step(reached, wanted);
    light = bloomUndoBeforeCurve(bloomUndoCurve(mix(wanted, reached, isAtLimit)), vignette);
  }
#ifndef BLOOM_OVERDRAWN
  light = bloomNearest(clamp(light, 0.0, 1.0), ungraded, vignette);
#endif
#endif
  return clamp(light, 0.0, 1.0);
}

// Above white a colour can only be meant as HDR.
vec3 bloomLightFor(vec3 shown) {
  vec3 overWhite = max(shown, 1.0);
#ifdef BLOOM_GAMMA_ABOVE_WHITE
  overWhite = pow(overWhite, vec3(2.2));
#endif
  return (bloomExposedFor(shown) + max(overWhite - 1.0, bloomLostLight)) / bloomViewExposure;
}

vec4 bloomToLight(vec4 color) {
  // The canvas clamps an alpha before it blends, and a target of floats does not.
  color.a = clamp(color.a, 0.0, 1.0);
  if (bloomBlendMultiplies > 0.0) return vec4(bloomDecodeGamma(max(color.rgb, 0.0)), color.a);
  float opacity = max(color.a, 1e-4);
  float weight = mix(1.0, opacity, bloomBlendWeighsByAlpha);
  // A premultiplied colour is a surface that covers a share of the pixel. What exceeds that share is only added.
  float share = mix(1.0, opacity, bloomBlendIsPremultiplied);
  vec3 added = mix(max(color.rgb - share, 0.0) * bloomBlendIsPremultiplied, color.rgb * weight, bloomBlendAdds);
  vec3 light = vec3(0.0);
  if (bloomBlendAdds == 0.0) {
    light = bloomLightFor((color.rgb - added) / share) * share;
    bloomLostLight = vec3(0.0);
  }
  // Where black takes some light to show, adding black must still add none.
  if (bloomBlendAdds + bloomBlendIsPremultiplied > 0.0) {
    light += max(bloomLightFor(added) - bloomExposedFor(vec3(0.0)) / bloomViewExposure, 0.0) / weight;
  }
  return vec4(min(light, 65504.0), color.a);
}

#ifdef BLOOM_OWN_PROCESSING
// Stands in for a material's own call of applyImageProcessing().
vec4 bloomOwnProcessing(vec4 light) {
#ifdef EXPOSURE
  bloomLostLight = max(light.rgb * exposureLinear - 1.0, 0.0);
#else
  bloomLostLight = max(light.rgb - 1.0, 0.0);
#endif
  return applyImageProcessing(light);
}
#endif

// For code that a plugin runs on a material's finished colour, which it expects to be the screen's.
// `shown` is what the code was given for `light`, and `changed` is what it made of that.
vec4 bloomAfterPlugin(vec3 light, vec3 shown, vec4 changed, float keptShare) {
  if (changed.rgb == shown) return vec4(light, changed.a);
  vec3 kept = keptShare * pow(clamp(changed.rgb / max(shown, 1e-4), 0.0, 1.0), vec3(2.2));
  bloomLostLight = kept * max(light * bloomViewExposure - 1.0, 0.0);
  return vec4(min(bloomLightFor(changed.rgb), 65504.0), changed.a);
}
