// Turns the colour that a shader means for the screen into light. The GLSL twin explains each step.
uniform bloomUnadaptedExposure: f32;
#ifdef BLOOM_ADAPTS
var bloomAdaptation: texture_2d<f32>;
uniform bloomUndoesAdaptation: f32;
#endif

fn bloomViewExposure() -> f32 {
#ifdef BLOOM_ADAPTS
  let stops = bloomStopsIn(textureLoad(bloomAdaptation, vec2i(0), 0));
  return uniforms.bloomUnadaptedExposure * exp2(uniforms.bloomUndoesAdaptation * stops);
#else
  return uniforms.bloomUnadaptedExposure;
#endif
}

uniform bloomBlendIsPremultiplied: f32;
uniform bloomBlendAdds: f32;
uniform bloomBlendWeighsByAlpha: f32;
uniform bloomBlendMultiplies: f32;
uniform bloomBlendIsOff: f32;

var<private> bloomOwnShown: vec3f;
var<private> bloomOwnClipped: vec3f;

fn bloomPositive(color: vec3f) -> vec3f {
  return max(color, vec3f(0.0));
}

#ifdef BLOOM_OWN_PROCESSING
fn bloomOwnProcessing(light: vec4f) -> vec4f {
  var exposed = light.rgb;
#ifdef EXPOSURE
  exposed *= uniforms.exposureLinear;
#endif
#if TONEMAPPING == 2
  bloomOwnClipped = bloomPositive(exposed - 20.0);
#elif TONEMAPPING > 0
  bloomOwnClipped = bloomPositive(exposed - 6.0);
#else
  bloomOwnClipped = bloomPositive(exposed - 1.0);
#endif
  let shown = applyImageProcessing(light);
  bloomOwnShown = shown.rgb;
  return shown;
}
#endif

fn bloomLightFor(shown: vec3f, clipped: vec3f) -> vec3f {
  var overWhite = max(shown, vec3f(1.0));
#ifdef BLOOM_GAMMA_ABOVE_WHITE
  overWhite = pow(overWhite, vec3f(2.2));
#endif
  return (bloomExposedFor(shown) + max(overWhite - 1.0, clipped)) / bloomViewExposure();
}

fn bloomMarked(alpha: f32) -> f32 {
#ifdef BLOOM_ADAPTS
  return alpha + uniforms.bloomUndoesAdaptation * uniforms.bloomBlendIsOff * step(1.0, alpha) / 256.0;
#else
  return alpha;
#endif
}

fn bloomToLight(written: vec4f) -> vec4f {
#ifdef BLOOM_ONLY_ADAPTATION
  if (uniforms.bloomBlendMultiplies > 0.0) {
    return written;
  }
  return vec4f(min(written.rgb / bloomViewExposure(), vec3f(65504.0)), bloomMarked(min(written.a, 1.0)));
#else
  let color = vec4f(written.rgb, clamp(written.a, 0.0, 1.0));
  if (uniforms.bloomBlendMultiplies > 0.0) {
    return vec4f(bloomDecodeGamma(bloomPositive(color.rgb)), color.a);
  }
  let opacity = max(color.a, 1e-4);
  let share = mix(1.0, max(opacity, min(bloomLargest(color.rgb), 1.0)), uniforms.bloomBlendIsPremultiplied);
  let weight = mix(1.0, opacity, uniforms.bloomBlendWeighsByAlpha);
  let undimmed = color.rgb / (share * max(bloomOwnShown, vec3f(1e-4)));
  let clipped = bloomOwnClipped * smoothstep(vec3f(0.9), vec3f(1.0), undimmed);
  var light = bloomLightFor(color.rgb * (weight / share), clipped * weight);
#ifdef BLOOM_CURVE_ACES
  light = bloomPositive(light - uniforms.bloomBlendAdds * bloomUndoCurve(vec3f(0.0)) / bloomViewExposure());
#endif
  return vec4f(min(light * (share / weight), vec3f(65504.0)), bloomMarked(color.a));
#endif
}

fn bloomShownFor(light: vec3f) -> vec3f {
#ifdef BLOOM_ONLY_ADAPTATION
  return light * bloomViewExposure();
#else
  let mapped = bloomMapped(bloomPositive(light) * bloomViewExposure(), bloomVignetteHere());
  return bloomGraded(bloomContrasted(bloomEncodeGamma(mapped)));
#endif
}

fn bloomAfterPlugin(light: vec3f, shown: vec3f, changed: vec4f, keepsLight: f32) -> vec4f {
  if (all(changed.rgb == shown)) {
    return vec4f(light, changed.a);
  }
#ifdef BLOOM_ONLY_ADAPTATION
  return vec4f(min(changed.rgb / bloomViewExposure(), vec3f(65504.0)), bloomMarked(changed.a));
#else
  let kept = keepsLight * pow(bloomUpToWhite(changed.rgb / max(shown, vec3f(1e-4))), vec3f(2.2));
  let clipped = kept * bloomPositive(light * bloomViewExposure() - 1.0);
  return vec4f(min(bloomLightFor(changed.rgb, clipped), vec3f(65504.0)), bloomMarked(changed.a));
#endif
}
