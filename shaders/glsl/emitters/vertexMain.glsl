// Hands on what the fragment shader needs and the material does not give. It must leave the position alone.
#ifdef BLOOM_PER_INSTANCE
attribute vec4 bloomInstanceValues;
attribute vec2 bloomInstanceHalo;
varying vec4 bloomValuesOfInstance;
varying vec2 bloomHaloOfInstance;
#endif
#ifdef BLOOM_STRENGTH_BUFFER
#ifndef BLOOM_DECLARES_bloomStrength
attribute float bloomStrength;
#endif
varying float bloomStrengthOfBuffer;
#endif
#if defined(BLOOM_FIRST_UV) && !defined(BLOOM_DECLARES_uv)
attribute vec2 uv;
#endif
#if defined(BLOOM_SECOND_UV) && !defined(BLOOM_DECLARES_uv2)
attribute vec2 uv2;
#endif
#ifdef BLOOM_SELECTED_TEXTURE
uniform mat4 bloomUvMatrix;
varying vec2 bloomUv;
#endif

void bloomMaterialMain();

void main(void) {
#ifdef BLOOM_PER_INSTANCE
  bloomValuesOfInstance = bloomInstanceValues;
  bloomHaloOfInstance = bloomInstanceHalo;
#endif
#ifdef BLOOM_STRENGTH_BUFFER
  // A value outside the range of STRENGTH_SPEC changes nothing.
  bloomStrengthOfBuffer = bloomStrength >= 0.0 && bloomStrength <= 1000.0 ? bloomStrength : 1.0;
#endif
#if defined(BLOOM_FIRST_UV)
  bloomUv = (bloomUvMatrix * vec4(uv.xy, 1.0, 0.0)).xy;
#elif defined(BLOOM_SECOND_UV)
  bloomUv = (bloomUvMatrix * vec4(uv2.xy, 1.0, 0.0)).xy;
#elif defined(BLOOM_SELECTED_TEXTURE)
  bloomUv = vec2(0.0);
#endif
  bloomMaterialMain();
}

void bloomMaterialMain()
