// The sRGB curve. It goes on above white, as an extended-range canvas takes it.
fn bloomEncodeSrgb(color: vec3f) -> vec3f {
  return mix(12.92 * color, 1.055 * pow(color, vec3f(1.0 / 2.4)) - 0.055, step(vec3f(0.0031308), color));
}

fn bloomDecodeSrgb(color: vec3f) -> vec3f {
  return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3f(2.4)), step(vec3f(0.04045), color));
}
