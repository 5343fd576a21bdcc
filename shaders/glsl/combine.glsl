// Adds the glow to the scene and tone-maps the sum, so that the screen is drawn once.
#include<bloomCommon>
#include<bloomThreshold>
#ifdef IMAGE_PROCESSING
#include<imageProcessingDeclaration>
#include<helperFunctions>
#include<imageProcessingFunctions>
#endif
uniform highp sampler2D glowTexture;
uniform highp sampler2D sceneColor;
uniform vec2 sceneSize;
uniform float exposure;
uniform float screenBlendThreshold;
uniform float hasGlow;
uniform vec3 glowWeight;
uniform float brightWeight;
uniform vec3 background; // the colour that the scene was cleared with
uniform float backgroundTolerance;
uniform float backgroundLift; // the share that it lacks to come out as the scene's clearColor
uniform vec3 displayLift; // what it still lacks after tone mapping
uniform float uncoveredPerAlpha; // 1 / (1 - the clear colour's alpha)
uniform float leastAlpha;
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
uniform highp sampler2D sceneLight;
#endif
// These two includes are made from the effects that are on: see combineShader.ts.
#include<bloomEffectFunctions>

void main(void) {
  vec2 uv = vUV;
  // The hosts make sure that this is not filtered.
  vec4 scene = texture2D(sceneColor, uv);
  vec3 color = clean(scene.rgb);
  vec3 glow = vec3(0.0);
  if (hasGlow > 0.0) glow = decode(texture2D(glowTexture, uv)) * glowWeight;
#include<bloomEffectCalls>
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
  vec3 bright = brightPart(clean(FETCH(sceneLight, uv * sceneSize, sceneSize).rgb)) * brightWeight;
#endif
#ifdef CONSERVE
  glow -= bright;
#elif !defined(LEAN)
  if (screenBlendThreshold > 0.0) {
    float luminance = dot(color, vec3(0.2126, 0.7152, 0.0722));
    glow *= min(1.0, screenBlendThreshold * exp2(-3.0 * exposure * luminance));
  }
#endif
#ifdef SPLIT
  glow *= step(0.5, uv.x);
#endif
#ifdef LIFT_BACKGROUND
  // The background is known by its alpha, or by its colour where an earlier pass has lost the alpha.
  // The lift falls off as a tone curve rises, so that what blends in stays visible.
  float isClearColor = step(largest(abs(color - background)), backgroundTolerance);
  float uncovered = max(isClearColor, clamp((1.0 - scene.a) * uncoveredPerAlpha, 0.0, 1.0));
  color += background * (uncovered / (1.0 - uncovered * backgroundLift) - uncovered);
  scene.a = max(scene.a, leastAlpha);
#endif
#if defined(SHOW_BRIGHT)
  color = bright;
#elif defined(SHOW_GLOW)
  color = glow;
#else
  color += glow;
#endif
  vec4 result = vec4(clamp(color, 0.0, HALF_MAX), scene.a);

#if defined(IMAGE_PROCESSING)
  result = applyImageProcessing(result);
#elif defined(REINHARD)
  result.rgb = pow(result.rgb * exposure / (1.0 + result.rgb * exposure), vec3(1.0 / 2.2));
#elif defined(EXPONENTIAL)
  result.rgb = pow(1.0 - exp(-result.rgb * exposure), vec3(1.0 / 2.2));
#elif defined(GAMMA)
  result.rgb = pow(result.rgb, vec3(1.0 / 2.2));
#endif
#if defined(LIFT_BACKGROUND) && !defined(LINEAR_OUTPUT) && !defined(SHOW_BRIGHT) && !defined(SHOW_GLOW)
  result.rgb = max(result.rgb + uncovered * displayLift, 0.0);
#endif
#ifndef LEAN
  // On a transparent canvas the halo needs as much alpha as it has colour, or the page would not show it.
  if (scene.a < 1.0) {
    float halo = 2.0 * sqrt(max(largest(glow), 0.0) * exposure);
#ifdef LINEAR_OUTPUT
    result.a = mix(scene.a, 1.0, min(0.6 * halo, 1.0));
#else
    result.a = max(scene.a, min(min(largest(result.rgb), 1.0), scene.a + halo));
#endif
  }
#endif
  gl_FragColor = result;
}
