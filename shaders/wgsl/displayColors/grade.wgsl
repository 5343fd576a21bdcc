// The steps of the scene's image processing beside the tone curve, and their inverses. The GLSL twin explains them.
#ifdef BLOOM_WHITEBALANCE
uniform bloom_whiteBalanceMatrix: mat3x3f;
#endif
#ifdef BLOOM_VIGNETTE
uniform bloom_vignetteSettings1: vec4f;
uniform bloom_vignetteSettings2: vec4f;
uniform bloomPixelToScreen: vec4f;
uniform bloomVignetteMultiplies: f32;
#endif
#ifdef BLOOM_CONTRAST
uniform bloom_contrast: f32;
#endif
#ifdef BLOOM_COLORCURVES
uniform bloom_vCameraColorCurveNegative: vec4f;
uniform bloom_vCameraColorCurveNeutral: vec4f;
uniform bloom_vCameraColorCurvePositive: vec4f;
#endif
#ifdef BLOOM_COLORGRADING
uniform bloom_colorTransformSettings: vec4f;
var bloom_txColorTransformSampler: sampler;
#ifdef BLOOM_COLORGRADING3D
var bloom_txColorTransform: texture_3d<f32>;
#else
var bloom_txColorTransform: texture_2d<f32>;
#endif
#endif

struct BloomVignette {
  scale: vec3f,
  offset: vec3f,
}

fn bloomVignetteHere() -> BloomVignette {
#ifdef BLOOM_VIGNETTE
  let onScreen = fragmentInputs.position.xy * uniforms.bloomPixelToScreen.xy + uniforms.bloomPixelToScreen.zw;
  let slope = onScreen * uniforms.bloom_vignetteSettings1.xy + uniforms.bloom_vignetteSettings1.zw;
  let clear = pow(1.0 + dot(slope, slope), uniforms.bloom_vignetteSettings2.w);
  let tint = uniforms.bloom_vignetteSettings2.rgb * (1.0 - clear);
  let multiplies = uniforms.bloomVignetteMultiplies;
  return BloomVignette(max(clear + tint * multiplies, vec3f(1e-4)), tint * (1.0 - multiplies));
#else
  return BloomVignette(vec3f(1.0), vec3f(0.0));
#endif
}

fn bloomBeforeCurve(exposed: vec3f, vignette: BloomVignette) -> vec3f {
  var light = exposed;
#ifdef BLOOM_WHITEBALANCE
  light = max(uniforms.bloom_whiteBalanceMatrix * light, vec3f(0.0));
#endif
  return light * vignette.scale + vignette.offset;
}

fn bloomUndoBeforeCurve(vignetted: vec3f, vignette: BloomVignette) -> vec3f {
  var light = (vignetted - vignette.offset) / vignette.scale;
#ifdef BLOOM_WHITEBALANCE
  light = bloomSolve(uniforms.bloom_whiteBalanceMatrix, light);
#endif
  return light;
}

fn bloomContrasted(color: vec3f) -> vec3f {
#ifdef BLOOM_CONTRAST
  let contrast = uniforms.bloom_contrast;
  if (contrast < 1.0) {
    return mix(vec3f(0.5), color, contrast);
  }
  return max(mix(color, smoothstep(vec3f(0.0), vec3f(1.0), color), contrast - 1.0), vec3f(0.0));
#else
  return color;
#endif
}

#ifdef BLOOM_COLORGRADING
fn bloomLookUp(color: vec3f) -> vec3f {
  var at = color * uniforms.bloom_colorTransformSettings.x + uniforms.bloom_colorTransformSettings.y;
#ifdef BLOOM_COLORGRADING3D
  return textureSampleLevel(bloom_txColorTransform, bloom_txColorTransformSampler, at, 0.0).rgb;
#else
#ifdef BLOOM_SAMPLER3DGREENDEPTH
  at = at.rbg;
#endif
  let slices = uniforms.bloom_colorTransformSettings.z;
  let slice = at.z * slices - 0.5;
  let inLower = vec2f((floor(slice) + at.x) / slices, at.y);
  let inUpper = vec2f(min(inLower.x + 1.0 / slices, 1.0), at.y);
  let lower = textureSampleLevel(bloom_txColorTransform, bloom_txColorTransformSampler, inLower, 0.0).rgb;
  let upper = textureSampleLevel(bloom_txColorTransform, bloom_txColorTransformSampler, inUpper, 0.0).rgb;
  let found = mix(lower, upper, fract(slice));
#ifdef BLOOM_SAMPLER3DBGRMAP
  return found;
#else
  return found.bgr;
#endif
#endif
}
#endif

fn bloomGraded(ungraded: vec3f) -> vec3f {
  var color = ungraded;
#ifdef BLOOM_COLORGRADING
  color = mix(color, bloomLookUp(color), uniforms.bloom_colorTransformSettings.w);
#endif
#ifdef BLOOM_COLORCURVES
  let luma = clamp(dot(color, vec3f(0.2126, 0.7152, 0.0722)), 0.0, 1.0);
  let curve = uniforms.bloom_vCameraColorCurveNeutral +
    clamp(3.0 * luma - 1.5, 0.0, 1.0) * uniforms.bloom_vCameraColorCurvePositive -
    clamp(1.5 - 3.0 * luma, 0.0, 1.0) * uniforms.bloom_vCameraColorCurveNegative;
  color = mix(vec3f(luma), color * curve.rgb, curve.a);
#endif
  return color;
}

fn bloomUndoContrastAndGrading(wanted: vec3f) -> vec3f {
  var shown = wanted;
#if defined(BLOOM_COLORGRADING) || defined(BLOOM_COLORCURVES)
  var guess = wanted;
  var leastMiss = 1e4;
  for (var turn = 0; turn < 10; turn++) {
    let miss = wanted - bloomGraded(guess);
    if (dot(miss, miss) < leastMiss) {
      leastMiss = dot(miss, miss);
      shown = guess;
    }
    guess = clamp(guess + 0.8 * miss, vec3f(0.0), vec3f(1.0));
  }
#endif
#ifdef BLOOM_CONTRAST
  var below = vec3f(0.0);
  for (var bit = 1; bit <= 11; bit++) {
    let stride = exp2(-f32(bit));
    below += stride * (1.0 - step(shown, bloomContrasted(below + stride)));
  }
  shown = below;
#endif
  return shown;
}
