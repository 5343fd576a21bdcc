// Takes the place of a material's main(), which becomes bloomMaterialMain(). The GLSL twin explains each part.
uniform bloomOnlyOccludes: f32;
uniform bloomViewIsGamma: f32;
uniform bloomLayerSteps: f32;

#ifdef BLOOM_PER_INSTANCE
varying bloomValuesOfInstance: vec4f;
#else
uniform bloomOwnValues: vec4f;
#endif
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

fn bloomForLayer(bloomOutput: vec4f) -> vec4f {
#ifdef BLOOM_PER_INSTANCE
  let bloomOwn = fragmentInputs.bloomValuesOfInstance;
#else
  let bloomOwn = uniforms.bloomOwnValues;
#endif
  let bloomHasStrength = step(0.0, bloomOwn.w);
  let bloomStrength = mix(uniforms.bloomDefaultStrength, bloomOwn.w, bloomHasStrength);
  let bloomLightCounts = max(bloomHasStrength, uniforms.bloomOutshinesPicture);
  let bloomOpacity = clamp(bloomOutput.w, 0.0, 1.0);
  let bloomTransmittance = pow(bloomFog, 2.2);
  var bloomLight = clamp(bloomOutput.xyz, vec3f(0.0), vec3f(65504.0));
#ifndef BLOOM_MATERIAL_WRITES_LINEAR
  if (uniforms.bloomViewIsGamma > 0.0) {
    bloomLight = bloomToLinear(bloomLight);
  }
#endif
  let bloomUsual = uniforms.bloomMaterialEmits * bloomUsualEmission(bloomLight / max(bloomTransmittance, 0.001));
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
  let bloomWeighted = bloomLight * bloomExtraStrength * uniforms.bloomLightWeight * bloomLightCounts;
  var bloomSum = (bloomWeighted + bloomBright) * bloomLightFade + bloomThroughGlass +
    bloomEmitted * uniforms.bloomEmissionWeight * bloomEmissionFade;

  let bloomAdded = select(bloomBrightness, bloomPeakOf(bloomThroughGlass), uniforms.bloomRefractedWeight > 0.0);
  let bloomAlpha = uniforms.bloomAlphaFromAddedLight * sqrt(clamp(bloomAdded, 0.0, 1.0)) +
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
