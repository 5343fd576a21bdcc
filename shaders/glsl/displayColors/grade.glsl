// The steps of the scene's image processing beside the tone curve, and their inverses.
// A uniform that starts with bloom_ has the value of Babylon's uniform of that name.
#ifdef BLOOM_WHITEBALANCE
uniform mat3 bloom_whiteBalanceMatrix;
#endif
#ifdef BLOOM_VIGNETTE
uniform vec4 bloom_vignetteSettings1;
uniform vec4 bloom_vignetteSettings2;
uniform vec4 bloomPixelToScreen; // a scale and an offset, to a screen from -1 to 1
uniform float bloomVignetteMultiplies;
#endif
#ifdef BLOOM_CONTRAST
uniform float bloom_contrast;
#endif
#ifdef BLOOM_COLORCURVES
uniform vec4 bloom_vCameraColorCurveNegative;
uniform vec4 bloom_vCameraColorCurveNeutral;
uniform vec4 bloom_vCameraColorCurvePositive;
#endif
#ifdef BLOOM_COLORGRADING
uniform vec4 bloom_colorTransformSettings;
#ifdef BLOOM_COLORGRADING3D
uniform highp sampler3D bloom_txColorTransform;
#else
uniform sampler2D bloom_txColorTransform;
#endif
#endif

// At this pixel, the vignette turns light into light * scale + offset.
struct BloomVignette {
  vec3 scale;
  vec3 offset;
};

BloomVignette bloomVignetteHere() {
#ifdef BLOOM_VIGNETTE
  vec2 onScreen = gl_FragCoord.xy * bloomPixelToScreen.xy + bloomPixelToScreen.zw;
  vec2 slope = onScreen * bloom_vignetteSettings1.xy + bloom_vignetteSettings1.zw;
  float clear = pow(1.0 + dot(slope, slope), bloom_vignetteSettings2.w);
  vec3 tint = bloom_vignetteSettings2.rgb * (1.0 - clear);
  return BloomVignette(max(clear + tint * bloomVignetteMultiplies, 1e-4), tint * (1.0 - bloomVignetteMultiplies));
#else
  return BloomVignette(vec3(1.0), vec3(0.0));
#endif
}

vec3 bloomBeforeCurve(vec3 light, BloomVignette vignette) {
#ifdef BLOOM_WHITEBALANCE
  light = max(bloom_whiteBalanceMatrix * light, 0.0);
#endif
  return light * vignette.scale + vignette.offset;
}

vec3 bloomUndoBeforeCurve(vec3 light, BloomVignette vignette) {
  light = (light - vignette.offset) / vignette.scale;
#ifdef BLOOM_WHITEBALANCE
  light = bloomSolve(bloom_whiteBalanceMatrix, light);
#endif
  return light;
}

vec3 bloomContrasted(vec3 color) {
#ifdef BLOOM_CONTRAST
  if (bloom_contrast < 1.0) return mix(vec3(0.5), color, bloom_contrast);
  return max(mix(color, smoothstep(0.0, 1.0, color), bloom_contrast - 1.0), 0.0);
#else
  return color;
#endif
}

#ifdef BLOOM_COLORGRADING
vec3 bloomLookUp(vec3 color) {
  vec3 at = color * bloom_colorTransformSettings.x + bloom_colorTransformSettings.y;
#ifdef BLOOM_COLORGRADING3D
  return texture(bloom_txColorTransform, at).rgb;
#else
  // The table's slices lie side by side.
#ifdef BLOOM_SAMPLER3DGREENDEPTH
  at = at.rbg;
#endif
  float slices = bloom_colorTransformSettings.z;
  float slice = at.z * slices - 0.5;
  vec2 inLower = vec2((floor(slice) + at.x) / slices, at.y);
  vec2 inUpper = vec2(min(inLower.x + 1.0 / slices, 1.0), at.y);
  vec3 found = mix(texture2D(bloom_txColorTransform, inLower).rgb, texture2D(bloom_txColorTransform, inUpper).rgb, fract(slice));
#ifdef BLOOM_SAMPLER3DBGRMAP
  return found;
#else
  return found.bgr;
#endif
#endif
}
#endif

vec3 bloomGraded(vec3 color) {
#ifdef BLOOM_COLORGRADING
  color = mix(color, bloomLookUp(color), bloom_colorTransformSettings.w);
#endif
#ifdef BLOOM_COLORCURVES
  float luma = clamp(dot(color, vec3(0.2126, 0.7152, 0.0722)), 0.0, 1.0);
  vec4 curve = bloom_vCameraColorCurveNeutral + clamp(3.0 * luma - 1.5, 0.0, 1.0) * bloom_vCameraColorCurvePositive -
    clamp(1.5 - 3.0 * luma, 0.0, 1.0) * bloom_vCameraColorCurveNegative;
  color = mix(vec3(luma), color * curve.rgb, curve.a);
#endif
  return color;
}

vec3 bloomUndoContrastAndGrading(vec3 shown) {
#if defined(BLOOM_COLORGRADING) || defined(BLOOM_COLORCURVES)
  // Grading has no formula for its inverse, but is seldom far from doing nothing. So each miss corrects the guess.
  vec3 wanted = shown;
  vec3 guess = shown;
  float leastMiss = 1e4;
  for (int turn = 0; turn < 10; turn++) {
    vec3 miss = wanted - bloomGraded(guess);
    if (dot(miss, miss) < leastMiss) {
      leastMiss = dot(miss, miss);
      shown = guess;
    }
    guess = clamp(guess + 0.8 * miss, 0.0, 1.0);
  }
#endif
#ifdef BLOOM_CONTRAST
  vec3 below = vec3(0.0);
  for (int bit = 1; bit <= 11; bit++) {
    float stride = exp2(-float(bit));
    below += stride * (1.0 - step(shown, bloomContrasted(below + stride)));
  }
  shown = below;
#endif
  return shown;
}
