// The composite "over": the halo covers the finished pixel, as it covers a page through a transparent canvas.
// Part of the combine.
vec3 haloOf(vec3 glow) {
#ifdef PRESERVE
  return toGammaSpace(upToWhite(glow));
#else
  // Grading may lift black, and that is no halo.
  return clamp(display(vec3(0.0), glow) - display(vec3(0.0), vec3(0.0)), 0.0, 1.0);
#endif
}

vec4 withHaloOver(vec4 pixel, vec3 glow) {
#ifdef LINEAR_OUTPUT
  vec3 halo = asDisplayed(glow);
  float showsThrough = 1.0 - largest(halo);
  vec3 displayed = asDisplayed(pixel.rgb);
  vec3 aboveWhite = pixel.rgb - asLight(displayed);
  vec3 light = asLight(displayed * showsThrough + halo) + aboveWhite * showsThrough;
  return vec4(max(light, vec3(0.0)), mix(1.0, pixel.a, showsThrough));
#else
  vec3 halo = haloOf(glow);
  bool isStraight = straightAlpha.y > 0.0;
  vec4 result = min(pixel, 1.0);
  if (isStraight) result.rgb *= result.a;
  result = result * (1.0 - largest(halo)) + vec4(halo, largest(halo));
  if (isStraight && result.a > 0.0) result.rgb /= result.a;
  return result;
#endif
}
