// Turns the colour that a shader means for the screen into the light that the view will show as that colour.
// With BLOOM_ONLY_ADAPTATION the view takes that colour for light, as the app expects, and only the adaptation is undone.
uniform float bloomUnadaptedExposure;
#ifdef BLOOM_ADAPTS
uniform highp sampler2D bloomAdaptation; // of the view's last frame, since this frame's is not known yet
uniform float bloomUndoesAdaptation; // 1 for yes and 0 for no
#endif

float bloomViewExposure() {
#ifdef BLOOM_ADAPTS
  return bloomUnadaptedExposure * exp2(bloomUndoesAdaptation * bloomStopsIn(texture2D(bloomAdaptation, vec2(0.0))));
#else
  return bloomUnadaptedExposure;
#endif
}

// How the draw is blended. Each is 1 for yes and 0 for no.
uniform float bloomBlendIsPremultiplied;
uniform float bloomBlendAdds;
uniform float bloomBlendWeighsByAlpha;
uniform float bloomBlendMultiplies;
uniform float bloomBlendIsOff;

// What a material's own image processing has shown, and the exposed light that it has clipped.
vec3 bloomOwnShown = vec3(1.0);
vec3 bloomOwnClipped = vec3(0.0);

#ifdef BLOOM_OWN_PROCESSING
// Stands in for the material's call of applyImageProcessing().
vec4 bloomOwnProcessing(vec4 light) {
  vec3 exposed = light.rgb;
#ifdef EXPOSURE
  exposed *= exposureLinear;
#endif
  // These are the lights from which Babylon's curves show white.
#if TONEMAPPING == 2
  bloomOwnClipped = max(exposed - 20.0, 0.0);
#elif TONEMAPPING > 0
  bloomOwnClipped = max(exposed - 6.0, 0.0);
#else
  bloomOwnClipped = max(exposed - 1.0, 0.0);
#endif
  vec4 shown = applyImageProcessing(light);
  bloomOwnShown = shown.rgb;
  return shown;
}
#endif

// Above white a colour can only be meant as HDR. `clipped` is exposed light that the colour has lost.
vec3 bloomLightFor(vec3 shown, vec3 clipped) {
  vec3 overWhite = max(shown, 1.0);
#ifdef BLOOM_GAMMA_ABOVE_WHITE
  overWhite = pow(overWhite, vec3(2.2));
#endif
  return (bloomExposedFor(shown) + max(overWhite - 1.0, clipped)) / bloomViewExposure();
}

// The meter leaves out a pixel whose alpha is just above 1. A blend would weigh its colour by that.
float bloomMarked(float alpha) {
#ifdef BLOOM_ADAPTS
  return alpha + bloomUndoesAdaptation * bloomBlendIsOff * step(1.0, alpha) / 256.0;
#else
  return alpha;
#endif
}

vec4 bloomToLight(vec4 color) {
#ifdef BLOOM_ONLY_ADAPTATION
  if (bloomBlendMultiplies > 0.0) return color;
  return vec4(min(color.rgb / bloomViewExposure(), 65504.0), bloomMarked(min(color.a, 1.0)));
#else
  // The canvas clamps an alpha before it blends, and a target of floats does not.
  color.a = clamp(color.a, 0.0, 1.0);
  if (bloomBlendMultiplies > 0.0) return vec4(bloomDecodeGamma(max(color.rgb, 0.0)), color.a);
  // What is converted is the colour of a surface that covers the pixel, or else all that is added to the pixel.
  float opacity = max(color.a, 1e-4);
  float share = mix(1.0, max(opacity, min(bloomLargest(color.rgb), 1.0)), bloomBlendIsPremultiplied);
  float weight = mix(1.0, opacity, bloomBlendWeighsByAlpha);
  // A shader that has since dimmed or hidden its colour has done the same to the clipped light.
  vec3 clipped = bloomOwnClipped * smoothstep(0.9, 1.0, color.rgb / (share * max(bloomOwnShown, 1e-4)));
  vec3 light = bloomLightFor(color.rgb * (weight / share), clipped * weight);
#ifdef BLOOM_CURVE_ACES
  // Black takes some light to show under this curve, but adding black must add none.
  light = max(light - bloomBlendAdds * bloomUndoCurve(vec3(0.0)) / bloomViewExposure(), 0.0);
#endif
  return vec4(min(light * (share / weight), 65504.0), bloomMarked(color.a));
#endif
}

// The next two go around the code of a plugin, which expects a material's finished colour to be the screen's.
vec3 bloomShownFor(vec3 light) {
#ifdef BLOOM_ONLY_ADAPTATION
  return light * bloomViewExposure();
#else
  return bloomGraded(bloomContrasted(bloomEncodeGamma(bloomMapped(max(light, 0.0) * bloomViewExposure(), bloomVignetteHere()))));
#endif
}

// `shown` is what the plugin was given for `light`, and `changed` is what it made of that.
vec4 bloomAfterPlugin(vec3 light, vec3 shown, vec4 changed, float keepsLight) {
  if (changed.rgb == shown) return vec4(light, changed.a);
#ifdef BLOOM_ONLY_ADAPTATION
  return vec4(min(changed.rgb / bloomViewExposure(), 65504.0), bloomMarked(changed.a));
#else
  vec3 kept = keepsLight * pow(clamp(changed.rgb / max(shown, 1e-4), 0.0, 1.0), vec3(2.2));
  return vec4(min(bloomLightFor(changed.rgb, kept * max(light * bloomViewExposure() - 1.0, 0.0)), 65504.0), bloomMarked(changed.a));
#endif
}
