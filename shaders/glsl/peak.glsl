// Highlights on a canvas that shows more than white. Part of the combine.
#ifdef ABOVE_WHITE
uniform float headroom; // the display's peak, less white

// Scales the finished colour, so the curve and the grading keep their hues. `highlight` is its exposed light.
vec3 towardsPeak(vec3 color, float highlight) {
  float excess = highlight - 1.0;
  if (excess <= 0.0 || headroom <= 0.0) return color;
#if !defined(IMAGE_PROCESSING) || TONEMAPPING > 0
  // A curve is still rising at white, so a sudden start would show as a ring.
  excess *= excess / (excess + 1.0);
#endif
  float gain = 1.0 + headroom * excess / (excess + headroom);
  return bloomEncodeSrgb(bloomDecodeSrgb(clamp(color, 0.0, 1.0)) * gain);
}
#endif

// What the canvas makes of a pixel.
vec4 upToPeak(vec4 pixel) {
#ifdef ABOVE_WHITE
  return min(pixel, vec4(bloomEncodeSrgb(vec3(1.0 + headroom)), 1.0));
#else
  return min(pixel, 1.0);
#endif
}
