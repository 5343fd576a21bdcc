// Adds the glow to the scene and tone-maps the sum, so that the screen is drawn once.
#include<bloomCommon>
#if defined(IMAGE_PROCESSING) || defined(PRESERVE)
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
uniform glowInView: vec2f;
uniform glowWeight: vec3f;
uniform brightWeight: f32;
uniform background: vec3f;
uniform backgroundTolerance: f32;
uniform backgroundLift: f32;
uniform displayLift: vec3f;
uniform shownBackground: vec3f;
uniform backgroundNoise: f32;
uniform uncoveredPerAlpha: f32;
uniform leastAlpha: f32;
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
#include<bloomThreshold>
#endif
#include<bloomDisplay>
#include<bloomTransparency>
#ifdef SMOOTH_EDGES
#include<bloomEdges>
#endif

struct PixelLight {
  scene: vec3f,
  glow: vec3f,
};

// The includes for effects are made from their steps: see combineShader.ts.
#include<bloomEffectFunctions>

fn backgroundShortfall() -> vec3f {
#ifdef GRADED_BACKGROUND
  var shortfall = uniforms.shownBackground - display(uniforms.background / (1.0 - uniforms.backgroundLift), vec3f(0.0));
#ifdef DITHER
  let noise = fract(dot(fragmentInputs.position.xy, vec2f(0.7548777, 0.5698403)));
  shortfall += uniforms.backgroundNoise * (2.0 * noise - 1.0);
#endif
  return shortfall;
#else
  return uniforms.displayLift;
#endif
}

fn shown(scene: vec4f, wholeGlow: vec3f, bright: vec3f, uv: vec2f) -> vec4f {
  var color = scene.rgb;
  var alpha = scene.a;
  var glow = wholeGlow;
#if !defined(LEAN) || defined(LINEAR_OUTPUT)
  alpha = clean(scene.aaa).r;
#endif
#if defined(GAMMA) && !defined(PRESERVE)
  color = pow(color, vec3f(2.2));
#endif
#include<bloomEffectsBeforeToneMapping>
#ifdef CONSERVE
  glow -= bright;
#elif !defined(LEAN) && !defined(PRESERVE)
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
  let bare = clamp((1.0 - alpha) * uniforms.uncoveredPerAlpha, 0.0, 1.0);
  let uncovered = max(isClearColor, bare);
  color += uniforms.background * (uncovered / (1.0 - uncovered * uniforms.backgroundLift) - uncovered);
  alpha = max(alpha, uniforms.leastAlpha);
#endif
#ifdef SHOW_BRIGHT
  glow = bright;
#endif
#if defined(SHOW_BRIGHT) || defined(SHOW_GLOW)
  color = vec3f(0.0);
#endif
#ifdef LEAN
  var result = vec4f(display(color, glow), min(alpha, 1.0));
#ifdef PRESERVE
  result.a += (1.0 - result.a) * max(largest(result.rgb - color), 0.0);
#endif
#else
  var result = displayWithAlpha(color, glow, alpha);
#endif
#if defined(LIFT_BACKGROUND) && !defined(LINEAR_OUTPUT) && !defined(SHOW_BRIGHT) && !defined(SHOW_GLOW)
  let lift = bare * backgroundShortfall() + (uncovered - bare) * uniforms.displayLift;
  result = vec4f(max(result.rgb + lift, vec3f(0.0)), result.a);
#endif
  return result;
}

#ifdef SMOOTH_EDGES
fn shownSmoothly(scene: vec4f, glow: vec3f, wholeBright: vec3f, uv: vec2f) -> vec4f {
  let sides = sidesOf(scene, uv);
  var side = sides.near;
  var share = sides.share;
  var left = 1.0;
  var mixed = vec4f(0.0);
  var result: vec4f;
  var bright = wholeBright / share;
  loop {
    result = shown(side, glow, bright, uv);
#ifdef LINEAR_OUTPUT
    mixed += share * vec4f(asDisplayed(result.rgb), result.a);
#else
    mixed += share * min(result, vec4f(1.0));
#endif
    left -= share;
    share = left;
    side = sides.far;
    bright = vec3f(0.0);
    if (left <= 0.0) {
      break;
    }
  }
#ifdef LINEAR_OUTPUT
  mixed = vec4f(asLight(mixed.rgb), mixed.a);
#endif
  return select(result, mixed, sides.share < 1.0);
}
#endif

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let uv = input.vUV;
  let pixel = vec2i(uv * uniforms.sceneSize);
  let texel = textureLoad(sceneColor, pixel, 0);
  let color = clean(texel.rgb);
  var inGlow = uv;
#ifdef BLACK_BORDER
  inGlow = (uv - 0.5) * uniforms.glowInView + 0.5;
#endif
  let glow = textureSampleLevel(glowTexture, glowTextureSampler, inGlow, 0.0).rgb * uniforms.glowWeight;
  var bright = vec3f(0.0);
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
  bright = brightAt(pixel) * uniforms.brightWeight;
#endif
#ifdef SMOOTH_EDGES
  var result = shownSmoothly(vec4f(color, texel.a), glow, bright, uv);
#else
  var result = shown(vec4f(color, texel.a), glow, bright, uv);
#endif
#include<bloomEffectsAfterToneMapping>
  fragmentOutputs.color = result;
}
