// Adds the glow to the scene and tone-maps the sum, so that the screen is drawn once.
#include<bloomCommon>
#if defined(IMAGE_PROCESSING) || defined(PRESERVE)
#include<imageProcessingDeclaration>
#include<helperFunctions>
#include<imageProcessingFunctions>
#endif
#include<bloomGlow>
#include<bloomAdaptation>
var sceneColor: texture_2d<f32>;
uniform sceneSize: vec2f;
uniform sceneExposure: f32;
uniform compensation: f32;
uniform screenBlendThreshold: f32;
uniform brightWeight: f32;
uniform clearedBackground: vec3f;
uniform unadaptedBackground: vec3f;
uniform backgroundTolerance: f32;
uniform backgroundLift: f32;
uniform displayLift: vec3f;
uniform shownBackground: vec3f;
uniform backgroundNoise: f32;
uniform uncoveredPerAlpha: f32;
uniform leastAlpha: f32;
var<private> ownGain: f32;
var<private> exposure: f32;
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
#include<bloomThreshold>
#endif
#include<bloomDisplay>
#include<bloomTransparency>
#include<bloomPeak>
#ifdef SMOOTH_EDGES
#include<bloomEdges>
#endif
#ifdef OVER
#include<bloomOver>
#endif
#ifdef RECEIVERS
#include<bloomReceivers>
var<private> shareKeepingHue: f32;
#endif

struct PixelLight {
  scene: vec3f,
  glow: vec3f,
};

// The includes for effects are made from their steps: see combineShader.ts.
#include<bloomEffectFunctions>

fn background() -> vec3f {
#ifdef ADD_BACKGROUND
  return uniforms.unadaptedBackground * (1.0 / adaptedGain());
#else
  return uniforms.unadaptedBackground;
#endif
}

fn backgroundShortfall() -> vec3f {
#ifdef GRADED_BACKGROUND
  var shortfall = uniforms.shownBackground - display(background() / (1.0 - uniforms.backgroundLift), vec3f(0.0));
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
    glow *= min(1.0, uniforms.screenBlendThreshold * exp2(-3.0 * exposure * luminance));
  }
#endif
#ifdef SPLIT
  glow *= step(0.5, uv.x);
#endif
#if defined(RECEIVERS) && !defined(CONSERVE) && !defined(SHOW_GLOW)
  let keepingHue = withinHeadroom(color, glow) * shareKeepingHue;
  glow *= 1.0 - shareKeepingHue;
#if defined(PRESERVE) && !defined(OVER)
  color = toGammaSpaceVec3(toLinearSpaceVec3(color) + keepingHue * exposure);
#else
  glow += keepingHue;
#endif
#endif
#ifdef ABOVE_WHITE
  let highlight = largest(color + glow) * exposure;
#endif
#ifdef LIFT_BACKGROUND
  // The background is known by its alpha, or by its colour where an earlier pass has lost the alpha.
  // The lift falls off as a tone curve rises, so that what blends in stays visible.
  let isClearColor = step(largest(abs(color - uniforms.clearedBackground)), uniforms.backgroundTolerance);
  let bare = clamp((1.0 - alpha) * uniforms.uncoveredPerAlpha, 0.0, 1.0);
  let uncovered = max(isClearColor, bare);
  color = max(color - uncovered * uniforms.clearedBackground, vec3f(0.0));
  color += background() * (uncovered / (1.0 - uncovered * uniforms.backgroundLift));
  alpha = max(alpha, uniforms.leastAlpha);
#elif defined(ADD_BACKGROUND) && defined(LEAN)
  color += background() * clamp(1.0 - alpha, 0.0, 1.0);
  alpha = 1.0;
#elif defined(ADD_BACKGROUND)
  color += background() * clamp((1.0 - alpha) * uniforms.uncoveredPerAlpha, 0.0, 1.0);
  alpha = max(alpha, uniforms.leastAlpha);
#endif
#ifdef SHOW_BRIGHT
  glow = bright;
#endif
#if defined(SHOW_BRIGHT) || defined(SHOW_GLOW)
  color = vec3f(0.0);
#endif
#ifdef OVER
  let halo = glow;
  glow = vec3f(0.0);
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
#ifdef OVER
  result = withHaloOver(result, halo);
#endif
#ifdef ABOVE_WHITE
  result = vec4f(towardsPeak(result.rgb, highlight), result.a);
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
    mixed += share * upToPeak(result);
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

#ifdef RECEIVERS
fn withUncoveredPart(result: vec4f, glow: vec3f, received: f32, covered: f32, uv: vec2f) -> vec4f {
  let beside = sceneBesideReceiver(uv, covered);
  let under = shown(beside, glow * received, vec3f(0.0), uv);
  let bare = shown(beside, glow, vec3f(0.0), uv);
#ifdef LINEAR_OUTPUT
  let displayed = asDisplayed(result.rgb);
  let gain = (1.0 - covered) * (asDisplayed(bare.rgb) - asDisplayed(under.rgb));
  let light = result.rgb + asLight(clamp(displayed + gain, vec3f(0.0), vec3f(1.0))) - asLight(displayed);
  return vec4f(light, result.a + (1.0 - covered) * (bare.a - under.a));
#else
  return result + (1.0 - covered) * (upToPeak(bare) - upToPeak(under));
#endif
}
#endif

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let uv = input.vUV;
  ownGain = uniforms.compensation * adaptedGain();
  exposure = uniforms.sceneExposure * ownGain;
  let pixel = vec2i(uv * uniforms.sceneSize);
  let texel = textureLoad(sceneColor, pixel, 0);
  let color = clean(texel.rgb);
  var inGlow = uv;
#ifdef BLACK_BORDER
  inGlow = (uv - 0.5) * uniforms.glowInView + 0.5;
#endif
  var glow = textureSampleLevel(glowTexture, glowTextureSampler, inGlow, 0.0).rgb * uniforms.glowWeight;
  var bright = vec3f(0.0);
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
  bright = brightAt(pixel) * uniforms.brightWeight;
#endif
  var received = 1.0;
#if !defined(LEAN) && !defined(SHOW_BRIGHT)
  let nearEdges = shareNearEdges(uv);
  glow *= nearEdges;
  bright *= nearEdges;
#endif
#ifdef RECEIVERS
  let receivers = receiversAt(uv);
  shareKeepingHue = receivers.keepingHue;
  received = max(1.0 - receivers.heldBack / max(receivers.covered, 0.001), 0.0);
#endif
#ifdef SMOOTH_EDGES
  var result = shownSmoothly(vec4f(color, texel.a), glow * received, bright * received, uv);
#else
  var result = shown(vec4f(color, texel.a), glow * received, bright * received, uv);
#endif
#ifdef RECEIVERS
  if (received < 1.0 && receivers.covered <= 0.998) {
    result = withUncoveredPart(result, glow, received, receivers.covered, uv);
  }
#endif
  result = vec4f(handedOn(result.rgb), result.a);
#include<bloomEffectsAfterToneMapping>
  fragmentOutputs.color = result;
}
