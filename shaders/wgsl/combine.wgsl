// Adds the glow to the scene and tone-maps the sum, so that the screen is drawn once.
#include<bloomCommon>
#include<bloomThreshold>
#ifdef IMAGE_PROCESSING
#include<imageProcessingDeclaration>
#include<helperFunctions>
#include<imageProcessingFunctions>
#endif
var glowTextureSampler: sampler;
var glowTexture: texture_2d<f32>;
var sceneColor: texture_2d<f32>;
uniform sceneSize: vec2f;
uniform exposure: f32;
uniform screenBlendThreshold: f32;
uniform hasGlow: f32;
uniform glowWeight: vec3f;
uniform brightWeight: f32;
uniform background: vec3f;
uniform backgroundTolerance: f32;
uniform backgroundLift: f32;
uniform displayLift: vec3f;
uniform uncoveredPerAlpha: f32;
uniform leastAlpha: f32;
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
var sceneLight: texture_2d<f32>;
#endif
// These two includes are made from the effects that are on: see combineShader.ts.
#include<bloomEffectFunctions>

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let uv = input.vUV;
  let pixel = vec2i(uv * uniforms.sceneSize);
  var scene = textureLoad(sceneColor, pixel, 0);
  var color = clean(scene.rgb);
  var glow = vec3f(0.0);
  if (uniforms.hasGlow > 0.0) {
    glow = textureSampleLevel(glowTexture, glowTextureSampler, uv, 0.0).rgb * uniforms.glowWeight;
  }
#include<bloomEffectCalls>
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
  let bright = brightPart(clean(textureLoad(sceneLight, pixel, 0).rgb)) * uniforms.brightWeight;
#endif
#ifdef CONSERVE
  glow -= bright;
#elif !defined(LEAN)
  if (uniforms.screenBlendThreshold > 0.0) {
    let luminance = dot(color, vec3f(0.2126, 0.7152, 0.0722));
    glow *= min(1.0, uniforms.screenBlendThreshold * exp2(-3.0 * uniforms.exposure * luminance));
  }
#endif
#ifdef SPLIT
  glow *= step(0.5, uv.x);
#endif
#ifdef LIFT_BACKGROUND
  // The background is known by its alpha, or by its colour where an earlier pass has lost the alpha.
  // The lift falls off as a tone curve rises, so that what blends in stays visible.
  let isClearColor = step(largest(abs(color - uniforms.background)), uniforms.backgroundTolerance);
  let uncovered = max(isClearColor, clamp((1.0 - scene.a) * uniforms.uncoveredPerAlpha, 0.0, 1.0));
  color += uniforms.background * (uncovered / (1.0 - uncovered * uniforms.backgroundLift) - uncovered);
  scene.a = max(scene.a, uniforms.leastAlpha);
#endif
#if defined(SHOW_BRIGHT)
  color = bright;
#elif defined(SHOW_GLOW)
  color = glow;
#else
  color += glow;
#endif
  color = clamp(color, vec3f(0.0), vec3f(HALF_MAX));

#if defined(IMAGE_PROCESSING)
  color = applyImageProcessing(vec4f(color, scene.a)).rgb;
#elif defined(REINHARD)
  color = pow(color * uniforms.exposure / (1.0 + color * uniforms.exposure), vec3f(1.0 / 2.2));
#elif defined(EXPONENTIAL)
  color = pow(1.0 - exp(-color * uniforms.exposure), vec3f(1.0 / 2.2));
#endif
#if defined(LIFT_BACKGROUND) && !defined(LINEAR_OUTPUT) && !defined(SHOW_BRIGHT) && !defined(SHOW_GLOW)
  color = max(color + uncovered * uniforms.displayLift, vec3f(0.0));
#endif
  var alpha = scene.a;
#ifndef LEAN
  // On a transparent canvas the halo needs as much alpha as it has colour, or the page would not show it.
  if (alpha < 1.0) {
    let halo = 2.0 * sqrt(max(largest(glow), 0.0) * uniforms.exposure);
#ifdef LINEAR_OUTPUT
    alpha = mix(alpha, 1.0, min(0.6 * halo, 1.0));
#else
    alpha = max(alpha, min(min(largest(color), 1.0), alpha + halo));
#endif
  }
#endif
  fragmentOutputs.color = vec4f(color, alpha);
}
