// What the screen shows for a colour of the scene with its glow. Part of the combine.
#include<bloomSrgb>
#ifdef AGX
#include<bloomAgx>
#endif

vec3 toneCurve(vec3 unexposed) {
  vec3 light = unexposed * exposure;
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
  vec3 mapped = ACESFitted(light);
  float peak = largest(light);
  float purity = smoothstep(0.8, 0.95, peak / max(light.r + light.g + light.b, 1e-8));
  light = mapped * mix(1.0, max(RRTAndODTFit(vec3(peak)).r, 0.0) / max(largest(mapped), 1e-8), purity);
#elif TONEMAPPING == 3
  light = PBRNeutralToneMapping(light);
#endif
#endif
  return light;
}

#ifdef PRESERVE
vec3 upToWhite(vec3 glow) {
  return clamp(toneCurve(min(glow, vec3(HALF_MAX))), vec3(0.0), vec3(1.0));
}
#endif

vec3 display(vec3 color, vec3 glow) {
#if defined(PRESERVE) && defined(OVER)
  // The picture is finished, and withHaloOver brings the glow.
  return color;
#elif defined(PRESERVE)
  vec3 picture = toLinearSpace(color);
  return toGammaSpace(picture + max(1.0 - picture, vec3(0.0)) * upToWhite(glow));
#else
  vec3 light = color + glow;
#if defined(CONSERVE) || defined(LINEAR_OUTPUT) || !defined(LEAN)
  light = clamp(light, vec3(0.0), vec3(HALF_MAX));
#endif
#if defined(IMAGE_PROCESSING)
  return applyImageProcessing(vec4(light * ownGain, 1.0)).rgb;
#elif defined(LINEAR_OUTPUT)
  return light;
#elif defined(AGX)
  return bloomEncodeSrgb(toneCurve(light));
#else
  return pow(toneCurve(light), vec3(1.0 / 2.2));
#endif
#endif
}

// A later pass knows only of the scene's exposure. It applies that, and encodes the result.
vec3 handedOn(vec3 color) {
#if defined(LINEAR_OUTPUT)
  return min(color * ownGain, vec3(HALF_MAX));
#elif defined(ENCODED_LATER)
  return min(pow(color, vec3(2.2)) / max(sceneExposure, 1e-8), vec3(HALF_MAX));
#else
  return color;
#endif
}

#ifdef LINEAR_OUTPUT
// A later pass tone-maps. Displayed colours are mixed under a curve that is near to the scene's, and that has an inverse.
#if TONEMAPPING == 2
const float STEEPNESS = 1.5;
#else
const float STEEPNESS = 1.1;
#endif

vec3 asDisplayed(vec3 light) {
  light *= exposure;
#if TONEMAPPING == 1 || TONEMAPPING == 2
  light = pow(light, vec3(STEEPNESS));
  light /= light + 0.6;
#endif
  return pow(min(light, 1.0), vec3(1.0 / 2.2));
}

vec3 asLight(vec3 displayed) {
  vec3 light = pow(displayed, vec3(2.2));
#if TONEMAPPING == 1 || TONEMAPPING == 2
  light = pow(0.6 * light / max(1.0 - light, 1e-3), vec3(1.0 / STEEPNESS));
#endif
  return light / exposure;
}
#endif
