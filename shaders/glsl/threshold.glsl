// The bright pass of one pixel. features/emitters says what the two layers hold.
#include<bloomAdaptation>
uniform highp sampler2D sceneLight;
uniform float threshold;
uniform float kneeWidth;
uniform float kneeScale; // 1 / (4 * kneeWidth), or 0 without a knee
uniform float rampGain;
uniform float maxBrightness;
uniform float brightnessScale; // the exposure before its adaptation, times the frame's gain
uniform vec3 channelWeights; // luminance, times brightnessScale
#ifdef EMITTERS
uniform highp sampler2D lightLayer;
uniform highp sampler2D emissionLayer;
uniform vec3 sourceWeights; // of the scene and of the two layers, with 0 for one that need not be read
uniform float emissionLimit; // maxBrightness, unless the emitters have kept to that by themselves
uniform vec2 layerScale; // the layers' size over the scene's
#endif
#ifdef DARK_BACKGROUND
uniform vec3 clearedColor; // as the scene's texture holds it
uniform float clearedTolerance;
uniform float barePerAlpha; // 0 where the alpha does not tell how much of the clear colour shows
#endif

float exposed(float light) {
  return light * brightnessScale * adaptedGain();
}

float brightnessOf(vec3 color) {
#ifdef MAX_CHANNEL
  return exposed(largest(color));
#else
  return dot(color, channelWeights) * adaptedGain();
#endif
}

vec3 brightPart(vec3 color) {
  float brightness = brightnessOf(color);
  float excess = brightness - threshold;
#if defined(CUTOFF)
  float passed = brightness * float(excess > 0.0);
#elif defined(RAMP)
  float passed = brightness * clamp(excess, 0.0, 1.0) * rampGain;
#else
  float soft = clamp(excess + kneeWidth, 0.0, 2.0 * kneeWidth);
  float passed = max(soft * soft * kneeScale, excess);
#endif
  return color * (min(passed, maxBrightness) / max(brightness, 1e-8));
}

vec3 sceneAt(PIXEL pixel) {
  vec4 texel = FETCH(sceneLight, pixel, sceneSize);
  vec3 color = clean(texel.rgb);
#ifdef DARK_BACKGROUND
  float bare = clamp((1.0 - clean(texel.aaa).r) * barePerAlpha, 0.0, 1.0);
#ifdef GAMMA
  // No alpha tells where the page shows through a shadow or along an edge. Such a pixel is no brighter than the page.
  float difference = largest(color - clearedColor);
#else
  float difference = largest(abs(color - clearedColor));
#endif
  color = max(color - bare * clearedColor, 0.0) * float(difference > clearedTolerance);
#endif
#ifdef GAMMA
  color = pow(min(color, vec3(1.0)), vec3(2.2));
#endif
#ifdef GUESS_HDR
  // Bytes stop at white, so what is nearly white is taken to have been up to four times as bright.
  color /= 1.0 - 0.75 * pow(largest(color), 4.0);
#endif
  return color;
}

#ifdef EMITTERS
PIXEL inLayers(PIXEL pixel) {
#ifdef WEBGL2
  return PIXEL((vec2(pixel) + 0.5) * layerScale);
#else
  // Here a pixel may be named by any point in it.
  return (floor(pixel) + 0.5) * layerScale;
#endif
}
#endif

vec3 brightAt(PIXEL pixel) {
#if defined(ONLY_EMISSION)
  return FETCH(emissionLayer, inLayers(pixel), sceneSize * layerScale).rgb * sourceWeights.z;
#elif defined(EMITTERS)
  PIXEL inLayer = inLayers(pixel);
  vec3 scene = vec3(0.0);
  if (sourceWeights.x > 0.0) {
    scene = sceneAt(pixel);
  }
  vec3 light = scene * sourceWeights.x;
  if (sourceWeights.y > 0.0) {
    vec4 layer = FETCH(lightLayer, inLayer, sceneSize * layerScale);
#if defined(GAMMA) || defined(BYTES)
    light = clean(light * max(1.0 - layer.a, 0.0) + layer.rgb * sourceWeights.y);
#else
    // Where a weak emitter takes nearly all of the pixel's light away, the rest would be mostly rounding error.
    vec3 sum = clean(light + layer.rgb);
    light = 32.0 * largest(sum) < largest(light) ? clean(scene * (layer.a / largest(scene))) : sum;
#endif
  }
  vec3 bright = brightPart(light);
  if (sourceWeights.z > 0.0) {
    vec4 layer = FETCH(emissionLayer, inLayer, sceneSize * layerScale) * sourceWeights.z;
    vec3 emission = clean(layer.rgb);
    // The alpha is light that has passed the threshold, and has a limit of its own.
    bright += emission * min(1.0, (emissionLimit + exposed(layer.a)) / max(exposed(largest(emission)), 1e-8));
  }
  return bright;
#else
  return brightPart(sceneAt(pixel));
#endif
}
