// Adds the glow to the scene and tone-maps the sum, so that the screen is drawn once.
#include<bloomCommon>
#if defined(IMAGE_PROCESSING) || defined(PRESERVE)
#include<imageProcessingDeclaration>
#include<helperFunctions>
#include<imageProcessingFunctions>
#endif
#include<bloomGlow>
#include<bloomAdaptation>
uniform highp sampler2D sceneColor;
uniform vec2 sceneSize;
uniform float sceneExposure;
uniform float compensation;
uniform float screenBlendThreshold;
uniform float brightWeight;
uniform vec3 clearedBackground; // the colour that the scene was cleared with
uniform vec3 unadaptedBackground; // the light that it stands for
uniform float backgroundTolerance;
uniform float backgroundLift; // the share that it lacks to come out as the scene's clearColor
uniform vec3 displayLift; // what it still lacks after tone mapping
uniform vec3 shownBackground; // the scene's clearColor
uniform float backgroundNoise; // as far as Babylon's dithering goes up or down
uniform float uncoveredPerAlpha; // 1 / (1 - the clear colour's alpha)
uniform float leastAlpha;
// The bloom's own part of the exposure, which Babylon's image processing does not know of, and the whole.
float ownGain;
float exposure;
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
float shareKeepingHue;
#endif

// What an effect's step before the tone mapping takes and gives. With PRESERVE, `scene` is the finished picture.
struct PixelLight {
  vec3 scene;
  vec3 glow;
};

// The includes for effects are made from their steps: see combineShader.ts.
#include<bloomEffectFunctions>

vec3 background() {
#ifdef ADD_BACKGROUND
  return unadaptedBackground * (1.0 / adaptedGain());
#else
  return unadaptedBackground;
#endif
}

// What the bare background lacks at this pixel, after the tone mapping.
vec3 backgroundShortfall() {
#ifdef GRADED_BACKGROUND
  vec3 shortfall = shownBackground - display(background() / (1.0 - backgroundLift), vec3(0.0));
#ifdef DITHER
  // That difference cancels Babylon's noise, which a halo still needs.
  shortfall += backgroundNoise * (2.0 * fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 1.0);
#endif
  return shortfall;
#else
  return displayLift;
#endif
}

// What is written for a colour of the scene. `bright` is the part of that colour that has gone into the glow.
vec4 shown(vec4 scene, vec3 glow, vec3 bright, vec2 uv) {
  vec3 color = scene.rgb;
#if !defined(LEAN) || defined(LINEAR_OUTPUT)
  scene.a = clean(scene.aaa).r;
#endif
#if defined(GAMMA) && !defined(PRESERVE)
  color = pow(color, vec3(2.2));
#endif
#include<bloomEffectsBeforeToneMapping>
#ifdef CONSERVE
  glow -= bright;
#elif !defined(LEAN) && !defined(PRESERVE)
  if (screenBlendThreshold > 0.0) {
    float luminance = dot(color, vec3(0.2126, 0.7152, 0.0722));
    glow *= min(1.0, screenBlendThreshold * exp2(-3.0 * exposure * luminance));
  }
#endif
#ifdef SPLIT
  glow *= step(0.5, uv.x);
#endif
#if defined(RECEIVERS) && !defined(CONSERVE) && !defined(SHOW_GLOW)
  vec3 keepingHue = withinHeadroom(color, glow) * shareKeepingHue;
  glow *= 1.0 - shareKeepingHue;
#if defined(PRESERVE) && !defined(OVER)
  // A screen blend would leave it darker than its own halo, and paler.
  color = toGammaSpace(toLinearSpace(color) + keepingHue * exposure);
#else
  glow += keepingHue;
#endif
#endif
#ifdef ABOVE_WHITE
  // Before the lift, since a white background is no highlight.
  float highlight = largest(color + glow) * exposure;
#endif
#ifdef LIFT_BACKGROUND
  // The background is known by its alpha, or by its colour where an earlier pass has lost the alpha.
  // The lift falls off as a tone curve rises, so that what blends in stays visible.
  float isClearColor = step(largest(abs(color - clearedBackground)), backgroundTolerance);
  float bare = clamp((1.0 - scene.a) * uncoveredPerAlpha, 0.0, 1.0);
  float uncovered = max(isClearColor, bare);
  color = max(color - uncovered * clearedBackground, 0.0) + background() * (uncovered / (1.0 - uncovered * backgroundLift));
  scene.a = max(scene.a, leastAlpha);
#elif defined(ADD_BACKGROUND) && defined(LEAN)
  color += background() * clamp(1.0 - scene.a, 0.0, 1.0);
  scene.a = 1.0;
#elif defined(ADD_BACKGROUND)
  color += background() * clamp((1.0 - scene.a) * uncoveredPerAlpha, 0.0, 1.0);
  scene.a = max(scene.a, leastAlpha);
#endif
#ifdef SHOW_BRIGHT
  glow = bright;
#endif
#if defined(SHOW_BRIGHT) || defined(SHOW_GLOW)
  color = vec3(0.0);
#endif
#ifdef OVER
  vec3 halo = glow;
  glow = vec3(0.0);
#endif
#ifdef LEAN
  vec4 result = vec4(display(color, glow), min(scene.a, 1.0));
#ifdef PRESERVE
  // A material may have cut a hole in the picture, and a halo over that needs as much alpha as it has colour.
  result.a += (1.0 - result.a) * max(largest(result.rgb - color), 0.0);
#endif
#else
  vec4 result = displayWithAlpha(color, glow, scene.a);
#endif
#if defined(LIFT_BACKGROUND) && !defined(LINEAR_OUTPUT) && !defined(SHOW_BRIGHT) && !defined(SHOW_GLOW)
  // A surface may have the clear colour, and must still be graded.
  vec3 lift = bare * backgroundShortfall() + (uncovered - bare) * displayLift;
  result = vec4(max(result.rgb + lift, vec3(0.0)), result.a);
#endif
#ifdef OVER
  result = withHaloOver(result, halo);
#endif
#ifdef ABOVE_WHITE
  result.rgb = towardsPeak(result.rgb, highlight);
#endif
  return result;
}

#ifdef SMOOTH_EDGES
// The two sides of a bright edge are tone-mapped apart, as they would have been without the bloom.
vec4 shownSmoothly(vec4 scene, vec3 glow, vec3 bright, vec2 uv) {
  Sides sides = sidesOf(scene, uv);
  vec4 side = sides.near;
  float share = sides.share;
  float left = 1.0;
  vec4 mixed = vec4(0.0);
  vec4 result;
  bright /= share;
  // As a loop, the second side costs a software renderer nothing where there is none.
  do {
    result = shown(side, glow, bright, uv);
#ifdef LINEAR_OUTPUT
    mixed += share * vec4(asDisplayed(result.rgb), result.a);
#else
    mixed += share * upToPeak(result);
#endif
    left -= share;
    share = left;
    side = sides.far;
    bright = vec3(0.0);
  } while (left > 0.0);
#ifdef LINEAR_OUTPUT
  mixed.rgb = asLight(mixed.rgb);
#endif
  return sides.share < 1.0 ? mixed : result;
}
#endif

#ifdef RECEIVERS
// What the part of an edge's pixel that no receiver covers gains by the glow that they hold back. Taking a share of
// the glow would not do: a quarter of a strong glow is still white, and the edge would turn hard.
vec4 withUncoveredPart(vec4 result, vec3 glow, float received, float covered, vec2 uv) {
  vec4 beside = sceneBesideReceiver(uv, covered);
  vec4 under = shown(beside, glow * received, vec3(0.0), uv);
  vec4 bare = shown(beside, glow, vec3(0.0), uv);
#ifdef LINEAR_OUTPUT
  vec3 displayed = asDisplayed(result.rgb);
  vec3 gain = (1.0 - covered) * (asDisplayed(bare.rgb) - asDisplayed(under.rgb));
  vec3 light = result.rgb + asLight(clamp(displayed + gain, 0.0, 1.0)) - asLight(displayed);
  return vec4(light, result.a + (1.0 - covered) * (bare.a - under.a));
#else
  return result + (1.0 - covered) * (upToPeak(bare) - upToPeak(under));
#endif
}
#endif

void main(void) {
  vec2 uv = vUV;
  ownGain = compensation * adaptedGain();
  exposure = sceneExposure * ownGain;
  // The hosts make sure that this is not filtered.
  vec4 scene = texture2D(sceneColor, uv);
  scene.rgb = clean(scene.rgb);
  vec2 inGlow = uv;
#ifdef BLACK_BORDER
  inGlow = (uv - 0.5) * glowInView + 0.5;
#endif
  vec3 glow = decode(texture2D(glowTexture, inGlow)) * glowWeight;
  vec3 bright = vec3(0.0);
#if defined(CONSERVE) || defined(SHOW_BRIGHT)
  bright = brightAt(PIXEL(floor(uv * sceneSize))) * brightWeight;
#endif
  float received = 1.0;
#if !defined(LEAN) && !defined(SHOW_BRIGHT)
  float nearEdges = shareNearEdges(uv);
  glow *= nearEdges;
  bright *= nearEdges;
#endif
#ifdef RECEIVERS
  Receivers receivers = receiversAt(uv);
  shareKeepingHue = receivers.keepingHue;
  received = max(1.0 - receivers.heldBack / max(receivers.covered, 0.001), 0.0);
#endif
#ifdef SMOOTH_EDGES
  vec4 result = shownSmoothly(scene, glow * received, bright * received, uv);
#else
  vec4 result = shown(scene, glow * received, bright * received, uv);
#endif
#ifdef RECEIVERS
  // As a loop, it costs a software renderer nothing away from edges.
  for (int turn = 0; turn < 1; turn++) {
    if (received == 1.0 || receivers.covered > 0.998) { break; }
    result = withUncoveredPart(result, glow, received, receivers.covered, uv);
  }
#endif
  result.rgb = handedOn(result.rgb);
#include<bloomEffectsAfterToneMapping>
  gl_FragColor = result;
}
