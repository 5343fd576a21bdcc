// Takes the place of a material's main(), which becomes bloomMaterialMain(). The GLSL twin explains each part.
uniform bloomOnlyOccludes: f32;
uniform bloomViewIsGamma: f32;
uniform bloomLayerSteps: f32;

#ifdef BLOOM_PER_INSTANCE
varying bloomValuesOfInstance: vec4f;
varying bloomHaloOfInstance: vec2f;
#else
uniform bloomOwnValues: vec4f;
uniform bloomOwnHalo: vec2f;
#endif
#ifdef BLOOM_STRENGTH_BUFFER
varying bloomStrengthOfBuffer: f32;
#endif
uniform bloomLayerGroup: f32;
uniform bloomLayerHoldsReceivers: f32;
uniform bloomMostInScene: f32;
uniform bloomDefaultStrength: f32;
uniform bloomStrengthInScene: f32;
uniform bloomOutshinesPicture: f32;

uniform bloomLightWeight: f32;
uniform bloomBrightWeight: f32;
uniform bloomEmissionWeight: f32;
uniform bloomRefractedWeight: f32;

uniform bloomEmissiveStrength: f32;
uniform bloomMaterialEmits: f32;
uniform bloomMaterialEmission: vec3f;
uniform bloomEmissionFollowsLight: f32;

uniform bloomThreshold: f32;
uniform bloomKneeWidth: f32;
uniform bloomMaxBrightness: f32;
uniform bloomMeasuresLuminance: f32;

uniform bloomPremultipliesLight: f32;
uniform bloomPremultipliesEmission: f32;

uniform bloomAlphaFromAddedLight: f32;
uniform bloomAlphaFromBrightness: f32;
uniform bloomAlphaFromFog: f32;
uniform bloomAlphaFromBrightPart: f32;
uniform bloomAlphaFromOpacity: f32;

#ifdef BLOOM_SELECTED_COLOR
uniform bloomSelectedColor: vec3f;
uniform bloomSelectedWhite: f32;
uniform bloomSelectedGain: f32;
#endif
#ifdef BLOOM_SELECTED_TEXTURE
varying bloomUv: vec2f;
var bloomSelectedTextureSampler: sampler;
var bloomSelectedTexture: texture_2d<f32>;
uniform bloomTextureGamma: f32;
#endif

var<private> bloomEmission: vec3f;
var<private> bloomRefracted: vec3f;
var<private> bloomFog: f32;
// A texture has to be read before the material can discard a pixel.
var<private> bloomTexel: vec3f;

fn bloomPeakOf(bloomColor: vec3f) -> f32 {
  return max(bloomColor.x, max(bloomColor.y, bloomColor.z));
}

fn bloomToLinear(bloomColor: vec3f) -> vec3f {
  return pow(clamp(bloomColor, vec3f(0.0), vec3f(1.0)), vec3f(2.2)) + max(bloomColor - 1.0, vec3f(0.0));
}

fn bloomAtMost(bloomColor: vec3f, bloomLimit: f32) -> vec3f {
  return bloomColor * min(1.0, bloomLimit / max(bloomPeakOf(bloomColor), 1e-8));
}

fn bloomBrightPart(bloomColor: vec3f) -> vec3f {
  let bloomLuminance = dot(bloomColor, vec3f(0.2126, 0.7152, 0.0722));
  let bloomLevel = mix(bloomPeakOf(bloomColor), bloomLuminance, uniforms.bloomMeasuresLuminance);
  let bloomExcess = bloomLevel - uniforms.bloomThreshold;
  let bloomSoft = clamp(bloomExcess + uniforms.bloomKneeWidth, 0.0, 2.0 * uniforms.bloomKneeWidth);
  let bloomPassed = max(bloomSoft * bloomSoft / max(4.0 * uniforms.bloomKneeWidth, 1e-8), bloomExcess);
  return bloomColor * (min(bloomPassed, uniforms.bloomMaxBrightness) / max(bloomLevel, 1e-8));
}

#ifdef BLOOM_SELECTED_COLOR
fn bloomSelectedEmission() -> vec3f {
  var bloomColor = max(uniforms.bloomSelectedColor, vec3f(0.0));
#ifdef BLOOM_SELECTED_TEXTURE
  bloomColor *= pow(max(bloomTexel, vec3f(0.0)), vec3f(uniforms.bloomTextureGamma));
#endif
  let bloomHue = bloomAtMost(min(bloomColor, vec3f(uniforms.bloomSelectedWhite)), 1.0);
  return bloomToLinear(bloomHue) * max(bloomPeakOf(bloomColor), 1.0) * uniforms.bloomSelectedGain;
}
#endif

fn bloomUsualEmission(bloomUnfoggedLight: vec3f) -> vec3f {
#if defined(BLOOM_OWN_MATERIAL)
  return bloomUnfoggedLight;
#elif defined(BLOOM_SELECTED_COLOR)
  return bloomSelectedEmission();
#elif defined(BLOOM_ESTIMATES_EMISSION)
  return min(bloomUnfoggedLight, uniforms.bloomMaterialEmission);
#elif defined(BLOOM_READS_EMISSION)
  return bloomEmission;
#else
  return uniforms.bloomMaterialEmission;
#endif
}

fn bloomInSteps(bloomColor: vec3f) -> vec3f {
  let bloomNoise = 0.999 * fract(dot(fragmentInputs.position.xy, vec2f(0.7548777, 0.5698403)));
  return floor(bloomAtMost(bloomColor, 1.0) * uniforms.bloomLayerSteps + bloomNoise) / uniforms.bloomLayerSteps;
}

fn bloomAsReceiver(bloomHeldBack: f32, bloomOwnEmission: f32, bloomOpacity: f32, bloomAdded: f32) -> vec4f {
  let bloomAdds = uniforms.bloomAlphaFromAddedLight;
  let bloomCovered = mix(mix(1.0, bloomOpacity, uniforms.bloomAlphaFromOpacity), bloomAdded, bloomAdds);
  let bloomTinted = min(bloomCovered * (1.0 + 2.0 * bloomAdds), 1.0) * min(bloomOwnEmission, 1.0);
  return vec4f(bloomHeldBack * bloomCovered, bloomTinted, step(0.001, bloomHeldBack) * bloomCovered, bloomCovered);
}

fn bloomForLayer(bloomOutput: vec4f) -> vec4f {
#ifdef BLOOM_PER_INSTANCE
  var bloomOwn = fragmentInputs.bloomValuesOfInstance;
  let bloomHalo = fragmentInputs.bloomHaloOfInstance;
#else
  var bloomOwn = uniforms.bloomOwnValues;
  let bloomHalo = uniforms.bloomOwnHalo;
#endif
#ifdef BLOOM_STRENGTH_BUFFER
  bloomOwn.w *= max(fragmentInputs.bloomStrengthOfBuffer, 0.0);
#endif
  let bloomHasStrength = step(0.0, bloomOwn.w);
  let bloomIsInGroup = f32(uniforms.bloomLayerGroup < 0.0 || abs(bloomHalo.x - uniforms.bloomLayerGroup) < 0.5);
  let bloomStrength = mix(uniforms.bloomDefaultStrength, bloomOwn.w, bloomHasStrength) * bloomIsInGroup;
  let bloomIsEmitter = max(bloomHasStrength, uniforms.bloomOutshinesPicture);
  let bloomLightCounts = max(bloomIsEmitter, f32(bloomHalo.x > 0.5 && uniforms.bloomMostInScene > 0.0));
  let bloomOpacity = clamp(bloomOutput.w, 0.0, 1.0);
  let bloomTransmittance = pow(bloomFog, 2.2);
  var bloomLight = clamp(bloomOutput.xyz, vec3f(0.0), vec3f(65504.0));
#ifndef BLOOM_MATERIAL_WRITES_LINEAR
  if (uniforms.bloomViewIsGamma > 0.0) {
    bloomLight = bloomToLinear(bloomLight);
  }
#endif
  let bloomUnfogged = bloomLight / max(bloomTransmittance, 0.001);
  let bloomEmitsOwn = f32(bloomOwn.x < -1.5);
  let bloomUsual = mix(uniforms.bloomMaterialEmits * bloomUsualEmission(bloomUnfogged), bloomUnfogged, bloomEmitsOwn);
  let bloomLightFade = mix(1.0, bloomOpacity, uniforms.bloomPremultipliesLight);
  let bloomEmissionFade = mix(1.0, bloomOpacity, uniforms.bloomPremultipliesEmission);
  let bloomBrightness = bloomPeakOf(bloomLight) * bloomLightFade;

  let bloomCustom = bloomOwn.xyz * mix(1.0, min(bloomBrightness, 1.0), uniforms.bloomEmissionFollowsLight);
  var bloomEmitted = clamp(select(bloomCustom, bloomUsual, bloomOwn.x < 0.0), vec3f(0.0), vec3f(65504.0));
  bloomEmitted *= uniforms.bloomEmissiveStrength * bloomStrength * bloomTransmittance;
  bloomEmitted = bloomAtMost(bloomEmitted, uniforms.bloomMaxBrightness);
  var bloomThroughGlass = bloomRefracted * uniforms.bloomRefractedWeight * bloomTransmittance * bloomEmissionFade;
  bloomThroughGlass *= mix(1.0, bloomOwn.w, bloomHasStrength);
  let bloomBright = bloomBrightPart(bloomLight * bloomStrength) * uniforms.bloomBrightWeight * bloomLightCounts;
  let bloomExtraStrength = bloomStrength - uniforms.bloomStrengthInScene;
  let bloomCounted = min(bloomLight, vec3f(mix(uniforms.bloomMostInScene, 65504.0, bloomIsEmitter)));
  let bloomWeighted = bloomCounted * bloomExtraStrength * uniforms.bloomLightWeight * bloomLightCounts;
  var bloomSum = (bloomWeighted + bloomBright) * bloomLightFade + bloomThroughGlass +
    bloomEmitted * uniforms.bloomEmissionWeight * mix(bloomEmissionFade, bloomLightFade, bloomEmitsOwn);

  let bloomAdded = sqrt(clamp(select(bloomBrightness, bloomPeakOf(bloomThroughGlass), uniforms.bloomRefractedWeight > 0.0), 0.0, 1.0));
  if (uniforms.bloomLayerHoldsReceivers > 0.0) {
    return bloomAsReceiver(bloomHalo.y, bloomEmitsOwn * uniforms.bloomEmissiveStrength * bloomStrength, bloomOpacity, bloomAdded);
  }
  let bloomAlpha = uniforms.bloomAlphaFromAddedLight * bloomAdded +
    uniforms.bloomAlphaFromBrightness * bloomBrightness * bloomStrength +
    uniforms.bloomAlphaFromFog * bloomTransmittance * bloomLightCounts +
    uniforms.bloomAlphaFromBrightPart * bloomPeakOf(bloomBright) + uniforms.bloomAlphaFromOpacity * bloomOpacity;
  if (uniforms.bloomLayerSteps > 0.0) {
    bloomSum = bloomInSteps(bloomSum);
  }
  return clamp(vec4f(bloomSum, bloomAlpha), vec4f(-65504.0), vec4f(65504.0));
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
#ifdef BLOOM_SELECTED_TEXTURE
  bloomTexel = textureSample(bloomSelectedTexture, bloomSelectedTextureSampler, input.bloomUv).xyz;
#endif
  bloomFog = 1.0;
  fragmentOutputs = bloomMaterialMain(input);
#ifdef BLOOM_ONLY_HIDES
  fragmentOutputs.color = vec4f(0.0, 0.0, 0.0, fragmentOutputs.color.w);
#else
  if (uniforms.bloomOnlyOccludes == 0.0) {
    fragmentOutputs.color = bloomForLayer(fragmentOutputs.color);
  }
#endif
}
