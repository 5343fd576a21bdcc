// The bright pass of one pixel. features/emitters says what the two layers hold.
#include<bloomAdaptation>
var sceneLight: texture_2d<f32>;
uniform threshold: f32;
uniform kneeWidth: f32;
uniform kneeScale: f32;
uniform rampGain: f32;
uniform maxBrightness: f32;
uniform brightnessScale: f32;
uniform channelWeights: vec3f;
#ifdef EMITTERS
var lightLayer: texture_2d<f32>;
var emissionLayer: texture_2d<f32>;
uniform sourceWeights: vec3f;
uniform emissionLimit: f32;
uniform layerScale: vec2f;
#endif
#ifdef DARK_BACKGROUND
uniform clearedColor: vec3f;
uniform clearedTolerance: f32;
uniform barePerAlpha: f32;
#endif

fn exposed(light: f32) -> f32 {
  return light * uniforms.brightnessScale * adaptedGain();
}

fn brightnessOf(color: vec3f) -> f32 {
#ifdef MAX_CHANNEL
  return exposed(largest(color));
#else
  return dot(color, uniforms.channelWeights) * adaptedGain();
#endif
}

fn brightPart(color: vec3f) -> vec3f {
  let brightness = brightnessOf(color);
  let excess = brightness - uniforms.threshold;
#if defined(CUTOFF)
  let passed = brightness * f32(excess > 0.0);
#elif defined(RAMP)
  let passed = brightness * clamp(excess, 0.0, 1.0) * uniforms.rampGain;
#else
  let soft = clamp(excess + uniforms.kneeWidth, 0.0, 2.0 * uniforms.kneeWidth);
  let passed = max(soft * soft * uniforms.kneeScale, excess);
#endif
  return color * (min(passed, uniforms.maxBrightness) / max(brightness, 1e-8));
}

fn sceneAt(pixel: vec2i) -> vec3f {
  let texel = textureLoad(sceneLight, pixel, 0);
  var color = clean(texel.rgb);
#ifdef DARK_BACKGROUND
  let bare = clamp((1.0 - clean(texel.aaa).r) * uniforms.barePerAlpha, 0.0, 1.0);
#ifdef GAMMA
  let difference = largest(color - uniforms.clearedColor);
#else
  let difference = largest(abs(color - uniforms.clearedColor));
#endif
  color = max(color - bare * uniforms.clearedColor, vec3f(0.0)) * f32(difference > uniforms.clearedTolerance);
#endif
#ifdef GAMMA
  color = pow(min(color, vec3f(1.0)), vec3f(2.2));
#endif
#ifdef GUESS_HDR
  color /= 1.0 - 0.75 * pow(largest(color), 4.0);
#endif
  return color;
}

fn brightAt(pixel: vec2i) -> vec3f {
#if defined(ONLY_EMISSION)
  return textureLoad(emissionLayer, vec2i((vec2f(pixel) + 0.5) * uniforms.layerScale), 0).rgb * uniforms.sourceWeights.z;
#elif defined(EMITTERS)
  let inLayer = vec2i((vec2f(pixel) + 0.5) * uniforms.layerScale);
  var scene = vec3f(0.0);
  if (uniforms.sourceWeights.x > 0.0) {
    scene = sceneAt(pixel);
  }
  var light = scene * uniforms.sourceWeights.x;
  if (uniforms.sourceWeights.y > 0.0) {
    let layer = textureLoad(lightLayer, inLayer, 0);
#ifdef GAMMA
    light = clean(light * max(1.0 - layer.a, 0.0) + layer.rgb * uniforms.sourceWeights.y);
#else
    // Where a weak emitter takes nearly all of the pixel's light away, the rest would be mostly rounding error.
    let sum = clean(light + layer.rgb);
    light = select(sum, clean(scene * (layer.a / max(largest(scene), 1e-8))), 32.0 * largest(sum) < largest(light));
#endif
  }
  var bright = brightPart(light);
  if (uniforms.sourceWeights.z > 0.0) {
    let layer = textureLoad(emissionLayer, inLayer, 0) * uniforms.sourceWeights.z;
    let emission = clean(layer.rgb);
    let limit = uniforms.emissionLimit + exposed(layer.a);
    bright += emission * min(1.0, limit / max(exposed(largest(emission)), 1e-8));
  }
  return bright;
#else
  return brightPart(sceneAt(pixel));
#endif
}
