// Adds the glow to the scene and tone-maps the sum, so that the screen is drawn once.
#include<bloomCommon>
#include<bloomThreshold>
#ifdef IMAGE_PROCESSING
#include<imageProcessingDeclaration>
#include<helperFunctions>
#include<imageProcessingFunctions>
#endif
uniform highp sampler2D secondSampler;
uniform vec4 view; // the scene's size; exposure; screenBlendThreshold
uniform vec4 glowWeight; // the last is 0 when nothing glows
uniform vec4 mixing; // the weight of the bright part; the dirt's intensity; its scale in x and y
uniform vec4 background; // the colour that the scene was cleared with
uniform vec4 lift; // the share that it lacks to come out as the scene's clearColor; 1 / (1 - its alpha); the least alpha to put out
uniform vec4 displayLift; // what it still lacks after tone mapping
#ifdef DIRT
uniform sampler2D dirtSampler;
#endif
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
uniform highp sampler2D lightSampler;
#endif

void main(void) {
  // The hosts make sure that this is not filtered.
  vec4 scene = texture2D(textureSampler, vUV);
  vec3 color = clean(scene.rgb);
  vec3 glow = vec3(0.0);
  if (glowWeight.a > 0.0) glow = decode(texture2D(secondSampler, vUV)) * glowWeight.rgb;
#ifdef DIRT
  glow *= 1.0 + mixing.y * texture2D(dirtSampler, (vUV - 0.5) * mixing.zw + 0.5).rgb;
#endif
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
  vec3 bright = brightPart(clean(FETCH(lightSampler, vUV * view.xy, view.xy).rgb)) * mixing.x;
#endif
#ifdef CONSERVE
  glow -= bright;
#elif !defined(LEAN)
  if (view.w > 0.0) glow *= min(1.0, view.w * exp2(-3.0 * view.z * dot(color, vec3(0.2126, 0.7152, 0.0722))));
#endif
#ifdef SPLIT
  glow *= step(0.5, vUV.x);
#endif
#ifdef LIFT_BACKGROUND
  // An earlier pass may have lost the alpha. The lift falls off as a tone curve rises, so that what blends in stays visible.
  float uncovered = max(step(largest(abs(color - background.rgb)), background.a), clamp((1.0 - scene.a) * lift.y, 0.0, 1.0));
  color += background.rgb * (uncovered / (1.0 - uncovered * lift.x) - uncovered);
  scene.a = max(scene.a, lift.z);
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
  result.rgb = pow(result.rgb * view.z / (1.0 + result.rgb * view.z), vec3(1.0 / 2.2));
#elif defined(EXPONENTIAL)
  result.rgb = pow(1.0 - exp(-result.rgb * view.z), vec3(1.0 / 2.2));
#elif defined(GAMMA)
  result.rgb = pow(result.rgb, vec3(1.0 / 2.2));
#endif
#if defined(LIFT_BACKGROUND) && !defined(LINEAR_OUTPUT) && !defined(SHOW_BRIGHT) && !defined(SHOW_GLOW)
  result.rgb = max(result.rgb + uncovered * displayLift.rgb, 0.0);
#endif
#ifndef LEAN
  // On a transparent canvas the halo needs as much alpha as it has colour, or the page would not show it.
  if (scene.a < 1.0) {
    float halo = 2.0 * sqrt(max(largest(glow), 0.0) * view.z);
#ifdef LINEAR_OUTPUT
    result.a = mix(scene.a, 1.0, min(0.6 * halo, 1.0));
#else
    result.a = max(scene.a, min(min(largest(result.rgb), 1.0), scene.a + halo));
#endif
  }
#endif
  gl_FragColor = result;
}
