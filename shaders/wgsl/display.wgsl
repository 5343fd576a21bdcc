// What the screen shows for a colour of the scene with its glow. Part of the combine.
#include<bloomSrgb>
#ifdef AGX
#include<bloomAgx>
#endif

fn toneCurve(unexposed: vec3f) -> vec3f {
  var light = unexposed * exposure;
#if defined(REINHARD)
  light /= 1.0 + light;
#elif defined(AGX)
  light = bloomAgx(light);
#elif defined(EXPONENTIAL)
  light = 1.0 - exp(-light);
#elif defined(PRESERVE) && defined(IMAGE_PROCESSING)
#if TONEMAPPING == 1 || (TONEMAPPING > 1 && defined(LACKS_TONE_CURVES))
  light = 1.0 - exp2(-1.590579 * light);
#elif TONEMAPPING == 2
  // ACES dims pure red, green and blue unequally. Such a glow gets the level that a grey one would have.
  let mapped = ACESFitted(light);
  let peak = largest(light);
  let purity = smoothstep(0.8, 0.95, peak / max(light.r + light.g + light.b, 1e-8));
  light = mapped * mix(1.0, max(RRTAndODTFit(vec3f(peak)).r, 0.0) / max(largest(mapped), 1e-8), purity);
#elif TONEMAPPING == 3
  light = PBRNeutralToneMapping(light);
#endif
#endif
  return light;
}

#ifdef PRESERVE
fn upToWhite(glow: vec3f) -> vec3f {
  return clamp(toneCurve(min(glow, vec3f(HALF_MAX))), vec3f(0.0), vec3f(1.0));
}
#endif

fn display(color: vec3f, glow: vec3f) -> vec3f {
#if defined(PRESERVE) && defined(OVER)
  // The picture is finished, and withHaloOver brings the glow.
  return color;
#elif defined(PRESERVE)
  let picture = toLinearSpaceVec3(color);
  return toGammaSpaceVec3(picture + max(1.0 - picture, vec3f(0.0)) * upToWhite(glow));
#else
  var light = color + glow;
#if defined(CONSERVE) || defined(LINEAR_OUTPUT) || !defined(LEAN)
  light = clamp(light, vec3f(0.0), vec3f(HALF_MAX));
#endif
#if defined(IMAGE_PROCESSING)
  return applyImageProcessing(vec4f(light * ownGain, 1.0)).rgb;
#elif defined(LINEAR_OUTPUT)
  return light;
#elif defined(AGX)
  return bloomEncodeSrgb(toneCurve(light));
#else
  return pow(toneCurve(light), vec3f(1.0 / 2.2));
#endif
#endif
}

fn handedOn(color: vec3f) -> vec3f {
#if defined(LINEAR_OUTPUT)
  return min(color * ownGain, vec3f(HALF_MAX));
#elif defined(ENCODED_LATER)
  return min(pow(color, vec3f(2.2)) / max(uniforms.sceneExposure, 1e-8), vec3f(HALF_MAX));
#else
  return color;
#endif
}

#ifdef LINEAR_OUTPUT
#if TONEMAPPING == 2
const STEEPNESS = 1.5;
#else
const STEEPNESS = 1.1;
#endif

fn asDisplayed(unexposed: vec3f) -> vec3f {
  var light = unexposed * exposure;
#if TONEMAPPING == 1 || TONEMAPPING == 2
  light = pow(light, vec3f(STEEPNESS));
  light /= light + 0.6;
#endif
  return pow(min(light, vec3f(1.0)), vec3f(1.0 / 2.2));
}

fn asLight(displayed: vec3f) -> vec3f {
  var light = pow(displayed, vec3f(2.2));
#if TONEMAPPING == 1 || TONEMAPPING == 2
  light = pow(0.6 * light / max(1.0 - light, vec3f(1e-3)), vec3f(1.0 / STEEPNESS));
#endif
  return light / exposure;
}
#endif
