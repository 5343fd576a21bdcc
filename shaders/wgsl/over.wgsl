// The composite "over": the halo covers the finished pixel, as it covers a page through a transparent canvas.
// Part of the combine.
fn haloOf(glow: vec3f) -> vec3f {
#ifdef PRESERVE
  return toGammaSpaceVec3(upToWhite(glow));
#else
  // Grading may lift black, and that is no halo.
  return clamp(display(vec3f(0.0), glow) - display(vec3f(0.0), vec3f(0.0)), vec3f(0.0), vec3f(1.0));
#endif
}

fn withHaloOver(pixel: vec4f, glow: vec3f) -> vec4f {
#ifdef LINEAR_OUTPUT
  let halo = asDisplayed(glow);
  let showsThrough = 1.0 - largest(halo);
  let displayed = asDisplayed(pixel.rgb);
  let aboveWhite = pixel.rgb - asLight(displayed);
  let light = asLight(displayed * showsThrough + halo) + aboveWhite * showsThrough;
  return vec4f(max(light, vec3f(0.0)), mix(1.0, pixel.a, showsThrough));
#else
  let halo = haloOf(glow);
  let isStraight = uniforms.straightAlpha.y > 0.0;
  let below = min(pixel, vec4f(1.0));
  let premultiplied = vec4f(below.rgb * select(1.0, below.a, isStraight), below.a);
  let result = premultiplied * (1.0 - largest(halo)) + vec4f(halo, largest(halo));
  return vec4f(result.rgb / select(1.0, result.a, isStraight && result.a > 0.0), result.a);
#endif
}
