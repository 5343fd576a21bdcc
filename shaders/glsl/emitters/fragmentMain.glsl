// Takes the place of a material's main(), which becomes bloomMaterialMain(). See emitterShaders.ts.
// Every name starts with "bloom", since the material may have made any other word a macro.
// A uniform that answers a question is 1 for yes and 0 for no.
uniform float bloomOnlyOccludes; // the material's output passes through, and the blending uses it to dim the layer
uniform float bloomViewIsGamma;
uniform float bloomLayerSteps; // from 0 to 1, or 0 for a layer of floats

// The values are the emission and then the strength that the app has set on the thing. One that it has not set is -1,
// and the emission "own" is -2. The halo is the group of the thing's spread, and the share of glow that it holds back.
#ifdef BLOOM_PER_INSTANCE
varying vec4 bloomValuesOfInstance;
varying vec2 bloomHaloOfInstance;
#else
uniform vec4 bloomOwnValues;
uniform vec2 bloomOwnHalo;
#endif
#ifdef BLOOM_STRENGTH_BUFFER
varying float bloomStrengthOfBuffer;
#endif
uniform float bloomLayerGroup; // negative for a layer that takes every spread
uniform float bloomLayerHoldsReceivers;
uniform float bloomMostInScene; // the most light that the bright pass would find for it without the layer
uniform float bloomDefaultStrength;
uniform float bloomStrengthInScene; // what the bright pass gives its light without the layer
uniform float bloomOutshinesPicture; // its light counts even with no strength of its own

// How much of each kind of light goes into the layer.
uniform float bloomLightWeight;
uniform float bloomBrightWeight; // of the light that passes the threshold
uniform float bloomEmissionWeight;
uniform float bloomRefractedWeight;

uniform float bloomEmissiveStrength;
uniform float bloomMaterialEmits;
uniform vec3 bloomMaterialEmission; // the most that it can be
uniform float bloomEmissionFollowsLight; // the custom emission takes the shape of the object's light

// The settings, over the exposure.
uniform float bloomThreshold;
uniform float bloomKneeWidth;
uniform float bloomMaxBrightness;
uniform float bloomMeasuresLuminance;

uniform float bloomPremultipliesLight;
uniform float bloomPremultipliesEmission;

// The weights of what the layer's alpha is made of. emitterRules.ts says what that alpha means.
uniform float bloomAlphaFromAddedLight;
uniform float bloomAlphaFromBrightness;
uniform float bloomAlphaFromFog;
uniform float bloomAlphaFromBrightPart;
uniform float bloomAlphaFromOpacity;

#ifdef BLOOM_SELECTED_COLOR
uniform vec3 bloomSelectedColor; // a screen colour
uniform float bloomSelectedWhite;
uniform float bloomSelectedGain;
#endif
#ifdef BLOOM_SELECTED_TEXTURE
varying vec2 bloomUv;
uniform sampler2D bloomSelectedTexture;
uniform float bloomTextureGamma; // the power that makes a texel a screen colour
#endif

// bloomMaterialMain() fills these in.
vec3 bloomEmission;
vec3 bloomRefracted;
float bloomFog;

float bloomPeakOf(vec3 bloomColor) {
  return max(bloomColor.x, max(bloomColor.y, bloomColor.z));
}

// Above white a colour can only be meant as HDR, and a power of 2.2 would make 20 into 728.
vec3 bloomToLinear(vec3 bloomColor) {
  return pow(clamp(bloomColor, vec3(0.0), vec3(1.0)), vec3(2.2)) + max(bloomColor - 1.0, vec3(0.0));
}

// It keeps the hue.
vec3 bloomAtMost(vec3 bloomColor, float bloomLimit) {
  return bloomColor * min(1.0, bloomLimit / max(bloomPeakOf(bloomColor), 1e-8));
}

// As brightPart() in threshold.glsl, in knee mode.
vec3 bloomBrightPart(vec3 bloomColor) {
  float bloomLuminance = dot(bloomColor, vec3(0.2126, 0.7152, 0.0722));
  float bloomLevel = mix(bloomPeakOf(bloomColor), bloomLuminance, bloomMeasuresLuminance);
  float bloomSoft = clamp(bloomLevel - bloomThreshold + bloomKneeWidth, 0.0, 2.0 * bloomKneeWidth);
  float bloomPassed = max(bloomSoft * bloomSoft / max(4.0 * bloomKneeWidth, 1e-8), bloomLevel - bloomThreshold);
  return bloomColor * (min(bloomPassed, bloomMaxBrightness) / max(bloomLevel, 1e-8));
}

#ifdef BLOOM_SELECTED_COLOR
// It has the hue that a GlowLayer's texture would hold, and keeps its brightness above white.
vec3 bloomSelectedEmission() {
  vec3 bloomColor = max(bloomSelectedColor, vec3(0.0));
#ifdef BLOOM_SELECTED_TEXTURE
  bloomColor *= pow(max(texture2D(bloomSelectedTexture, bloomUv).xyz, vec3(0.0)), vec3(bloomTextureGamma));
#endif
  vec3 bloomHue = bloomAtMost(min(bloomColor, vec3(bloomSelectedWhite)), 1.0);
  return bloomToLinear(bloomHue) * max(bloomPeakOf(bloomColor), 1.0) * bloomSelectedGain;
}
#endif

// What the thing emits before the fog, unless the app has set its emission.
vec3 bloomUsualEmission(vec3 bloomUnfoggedLight) {
#if defined(BLOOM_OWN_MATERIAL)
  return bloomUnfoggedLight;
#elif defined(BLOOM_SELECTED_COLOR)
  return bloomSelectedEmission();
#elif defined(BLOOM_ESTIMATES_EMISSION)
  // A material's light includes its emission. With no texture this is exact, but a StandardMaterial's stops at white.
  return min(bloomUnfoggedLight, bloomMaterialEmission);
#elif defined(BLOOM_READS_EMISSION)
  return bloomEmission;
#else
  return bloomMaterialEmission;
#endif
}

// The blur averages this noise away, and with it the rounding of a dim emission. Black stays black.
vec3 bloomInSteps(vec3 bloomColor) {
  float bloomNoise = 0.999 * fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
  return floor(bloomAtMost(bloomColor, 1.0) * bloomLayerSteps + bloomNoise) / bloomLayerSteps;
}

// The shares of receiversAt() in glow.glsl. `bloomAdded` is how much of the pixel it covers, if it only adds light.
vec4 bloomAsReceiver(float bloomHeldBack, float bloomOwnEmission, float bloomOpacity, float bloomAdded) {
  float bloomCovered = mix(mix(1.0, bloomOpacity, bloomAlphaFromOpacity), bloomAdded, bloomAlphaFromAddedLight);
  // Even a dim flame gives its pixel its hue.
  float bloomTinted = min(bloomCovered * (1.0 + 2.0 * bloomAlphaFromAddedLight), 1.0) * min(bloomOwnEmission, 1.0);
  return vec4(bloomHeldBack * bloomCovered, bloomTinted, step(0.001, bloomHeldBack) * bloomCovered, bloomCovered);
}

vec4 bloomForLayer(vec4 bloomOutput) {
#ifdef BLOOM_PER_INSTANCE
  vec4 bloomOwn = bloomValuesOfInstance;
  vec2 bloomHalo = bloomHaloOfInstance;
#else
  vec4 bloomOwn = bloomOwnValues;
  vec2 bloomHalo = bloomOwnHalo;
#endif
#ifdef BLOOM_STRENGTH_BUFFER
  bloomOwn.w *= max(bloomStrengthOfBuffer, 0.0);
#endif
  float bloomHasStrength = step(0.0, bloomOwn.w);
  float bloomIsInGroup = float(bloomLayerGroup < 0.0 || abs(bloomHalo.x - bloomLayerGroup) < 0.5);
  float bloomStrength = mix(bloomDefaultStrength, bloomOwn.w, bloomHasStrength) * bloomIsInGroup;
  float bloomIsEmitter = max(bloomHasStrength, bloomOutshinesPicture);
  float bloomLightCounts = max(bloomIsEmitter, float(bloomHalo.x > 0.5 && bloomMostInScene > 0.0));
  float bloomOpacity = clamp(bloomOutput.w, 0.0, 1.0);
  float bloomTransmittance = pow(bloomFog, 2.2);
  vec3 bloomLight = clamp(bloomOutput.xyz, vec3(0.0), vec3(65504.0));
#ifndef BLOOM_MATERIAL_WRITES_LINEAR
  if (bloomViewIsGamma > 0.0) {
    bloomLight = bloomToLinear(bloomLight);
  }
#endif
  vec3 bloomUnfogged = bloomLight / max(bloomTransmittance, 0.001);
  float bloomEmitsOwn = float(bloomOwn.x < -1.5);
  vec3 bloomUsual = mix(bloomMaterialEmits * bloomUsualEmission(bloomUnfogged), bloomUnfogged, bloomEmitsOwn);
  float bloomLightFade = mix(1.0, bloomOpacity, bloomPremultipliesLight);
  float bloomEmissionFade = mix(1.0, bloomOpacity, bloomPremultipliesEmission);
  float bloomBrightness = bloomPeakOf(bloomLight) * bloomLightFade;

  vec3 bloomCustom = bloomOwn.xyz * mix(1.0, min(bloomBrightness, 1.0), bloomEmissionFollowsLight);
  vec3 bloomEmitted = clamp(bloomOwn.x < 0.0 ? bloomUsual : bloomCustom, vec3(0.0), vec3(65504.0));
  bloomEmitted = bloomAtMost(bloomEmitted * bloomEmissiveStrength * bloomStrength * bloomTransmittance, bloomMaxBrightness);
  vec3 bloomThroughGlass = bloomRefracted * bloomRefractedWeight * bloomTransmittance * bloomEmissionFade;
  bloomThroughGlass *= mix(1.0, bloomOwn.w, bloomHasStrength);
  vec3 bloomBright = bloomBrightPart(bloomLight * bloomStrength) * bloomBrightWeight * bloomLightCounts;
  vec3 bloomCounted = min(bloomLight, vec3(mix(bloomMostInScene, 65504.0, bloomIsEmitter)));
  vec3 bloomWeighted = bloomCounted * (bloomStrength - bloomStrengthInScene) * bloomLightWeight * bloomLightCounts;
  vec3 bloomSum = (bloomWeighted + bloomBright) * bloomLightFade + bloomThroughGlass +
    bloomEmitted * bloomEmissionWeight * mix(bloomEmissionFade, bloomLightFade, bloomEmitsOwn);

  // What only adds light hides the picture behind it as far as it outshines that.
  float bloomAdded = sqrt(clamp(bloomRefractedWeight > 0.0 ? bloomPeakOf(bloomThroughGlass) : bloomBrightness, 0.0, 1.0));
  if (bloomLayerHoldsReceivers > 0.0) {
    return bloomAsReceiver(bloomHalo.y, bloomEmitsOwn * bloomEmissiveStrength * bloomStrength, bloomOpacity, bloomAdded);
  }
  float bloomAlpha = bloomAlphaFromAddedLight * bloomAdded +
    bloomAlphaFromBrightness * bloomBrightness * bloomStrength +
    bloomAlphaFromFog * bloomTransmittance * bloomLightCounts +
    bloomAlphaFromBrightPart * bloomPeakOf(bloomBright) + bloomAlphaFromOpacity * bloomOpacity;
  if (bloomLayerSteps > 0.0) {
    bloomSum = bloomInSteps(bloomSum);
  }
  return clamp(vec4(bloomSum, bloomAlpha), vec4(-65504.0), vec4(65504.0));
}

void bloomMaterialMain();

void main(void) {
  bloomEmission = bloomRefracted = vec3(0.0);
  bloomFog = 1.0;
  bloomMaterialMain();
#ifdef BLOOM_ONLY_HIDES
  gl_FragColor = vec4(0.0, 0.0, 0.0, gl_FragColor.w);
#else
  if (bloomOnlyOccludes == 0.0) {
    gl_FragColor = bloomForLayer(gl_FragColor);
  }
#endif
}

void bloomMaterialMain()
