// Highlights on a canvas that shows more than white. The GLSL file explains it.
#ifdef ABOVE_WHITE
uniform headroom: f32;

fn towardsPeak(color: vec3f, highlight: f32) -> vec3f {
  var excess = highlight - 1.0;
  if (excess <= 0.0 || uniforms.headroom <= 0.0) {
    return color;
  }
#if !defined(IMAGE_PROCESSING) || TONEMAPPING > 0
  excess *= excess / (excess + 1.0);
#endif
  let gain = 1.0 + uniforms.headroom * excess / (excess + uniforms.headroom);
  return bloomEncodeSrgb(bloomDecodeSrgb(clamp(color, vec3f(0.0), vec3f(1.0))) * gain);
}
#endif

fn upToPeak(pixel: vec4f) -> vec4f {
#ifdef ABOVE_WHITE
  return min(pixel, vec4f(bloomEncodeSrgb(vec3f(1.0 + uniforms.headroom)), 1.0));
#else
  return min(pixel, vec4f(1.0));
#endif
}
