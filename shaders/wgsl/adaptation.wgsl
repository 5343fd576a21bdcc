// The part of the exposure that an effect works out on the GPU. The vertex shader fetches it, so that no pixel has to.
#ifdef ADAPTS
varying vAdaptedGain: f32;
#endif

fn adaptedGain() -> f32 {
#ifdef ADAPTS
  return fragmentInputs.vAdaptedGain;
#else
  return 1.0;
#endif
}
