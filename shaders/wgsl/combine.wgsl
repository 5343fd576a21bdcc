// Adds the glow to the scene and tone-maps the sum, so that the screen is drawn once.
#include<bloomCommon>
#include<bloomThreshold>
#ifdef IMAGE_PROCESSING
#include<imageProcessingDeclaration>
#include<helperFunctions>
#include<imageProcessingFunctions>
#endif
var secondSamplerSampler: sampler;
var secondSampler: texture_2d<f32>;
// the scene's size; exposure; screenBlendThreshold
uniform view: vec4f;
// the last is 0 when nothing glows
uniform glowWeight: vec4f;
// the weight of the bright part; the dirt's intensity; its scale in x and y
uniform mixing: vec4f;
// the colour that the scene was cleared with
uniform background: vec4f;
// the share that it lacks to come out as the scene's clearColor; 1 / (1 - its alpha); the least alpha to put out
uniform lift: vec4f;
// what it still lacks after tone mapping
uniform displayLift: vec4f;
#ifdef DIRT
var dirtSamplerSampler: sampler;
var dirtSampler: texture_2d<f32>;
#endif
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
var lightSampler: texture_2d<f32>;
#endif

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let view = uniforms.view;
  let pixel = vec2i(input.vUV * view.xy);
  var scene = textureLoad(textureSampler, pixel, 0);
  var color = clean(scene.rgb);
  var glow = vec3f(0.0);
  if (uniforms.glowWeight.a > 0.0) {
    glow = textureSampleLevel(secondSampler, secondSamplerSampler, input.vUV, 0.0).rgb * uniforms.glowWeight.rgb;
  }
#ifdef DIRT
  glow *= 1.0 + uniforms.mixing.y * textureSample(dirtSampler, dirtSamplerSampler, (input.vUV - 0.5) * uniforms.mixing.zw + 0.5).rgb;
#endif
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
  let bright = brightPart(clean(textureLoad(lightSampler, pixel, 0).rgb)) * uniforms.mixing.x;
#endif
#ifdef CONSERVE
  glow -= bright;
#elif !defined(LEAN)
  if (view.w > 0.0) {
    glow *= min(1.0, view.w * exp2(-3.0 * view.z * dot(color, vec3f(0.2126, 0.7152, 0.0722))));
  }
#endif
#ifdef SPLIT
  glow *= step(0.5, input.vUV.x);
#endif
#ifdef LIFT_BACKGROUND
  // An earlier pass may have lost the alpha. The lift falls off as a tone curve rises, so that what blends in stays visible.
  let uncovered = max(step(largest(abs(color - uniforms.background.rgb)), uniforms.background.a), clamp((1.0 - scene.a) * uniforms.lift.y, 0.0, 1.0));
  color += uniforms.background.rgb * (uncovered / (1.0 - uncovered * uniforms.lift.x) - uncovered);
  scene.a = max(scene.a, uniforms.lift.z);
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
  color = pow(color * view.z / (1.0 + color * view.z), vec3f(1.0 / 2.2));
#elif defined(EXPONENTIAL)
  color = pow(1.0 - exp(-color * view.z), vec3f(1.0 / 2.2));
#endif
#if defined(LIFT_BACKGROUND) && !defined(LINEAR_OUTPUT) && !defined(SHOW_BRIGHT) && !defined(SHOW_GLOW)
  color = max(color + uncovered * uniforms.displayLift.rgb, vec3f(0.0));
#endif
  var alpha = scene.a;
#ifndef LEAN
  // On a transparent canvas the halo needs as much alpha as it has colour, or the page would not show it.
  if (alpha < 1.0) {
    let halo = 2.0 * sqrt(max(largest(glow), 0.0) * view.z);
#ifdef LINEAR_OUTPUT
    alpha = mix(alpha, 1.0, min(0.6 * halo, 1.0));
#else
    alpha = max(alpha, min(min(largest(color), 1.0), alpha + halo));
#endif
  }
#endif
  fragmentOutputs.color = vec4f(color, alpha);
}
