// The part of the exposure that an effect works out on the GPU. The vertex shader fetches it, so that no pixel has to.
#ifdef ADAPTS
varying float vAdaptedGain;
#endif

float adaptedGain() {
#ifdef ADAPTS
  return vAdaptedGain;
#else
  return 1.0;
#endif
}
