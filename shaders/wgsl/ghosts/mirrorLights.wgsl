// Draws every ghost: the lights, scaled about the view's middle. The GLSL file explains it.
#include<ghostsHaloLayout>
uniform sourceSize: vec2f;
uniform targetSize: vec2f;
uniform copies: array<vec4f, 8>;
uniform copyCount: f32;
uniform hasHalo: f32;

fn windowAt(place: vec2f) -> f32 {
  let inside = clamp(5.0 - 10.0 * abs(place), vec2f(0.0), vec2f(1.0));
  let low = max(0.1 - inside, vec2f(0.0));
  let high = max(inside - 0.9, vec2f(0.0));
  let window = (inside - 0.05 + 5.0 * (low * low - high * high)) / 0.9;
  return window.x * window.y;
}

fn resampled(place: vec2f, shrink: f32) -> vec3f {
  let sigma = 0.55 * max(shrink, 1.0);
  let falloff = -0.72135 / (sigma * sigma);
  let pairs = ceil(2.7 * sigma + 0.25);
  let centre = (place + 0.5) * uniforms.sourceSize;
  let first = floor(centre + 0.5) - pairs + 0.5 - centre;
  var light = vec3f(0.0);
  var total = 0.0;
  for (var y = 0.0; y < 48.0; y += 1.0) {
    if (y >= pairs) { break; }
    for (var x = 0.0; x < 48.0; x += 1.0) {
      if (x >= pairs) { break; }
      let away = first + 2.0 * vec2f(x, y);
      let second = exp2((away + 1.0) * (away + 1.0) * falloff);
      let both = exp2(away * away * falloff) + second;
      light += tap((centre + away + second / both) / uniforms.sourceSize) * (both.x * both.y);
      total += both.x * both.y;
    }
  }
  return light / total;
}

fn nodeLight(node: f32) -> vec3f {
  let centre = (nodePlace(node) + 0.5) * uniforms.sourceSize;
  let spacing = uniforms.sourceSize / (vec2f(NODES_ACROSS, NODES_DOWN) - 1.0);
  let first = 2.0 * floor(0.5 * max(centre - spacing, vec2f(0.0))) + 1.0;
  let count = 0.5 * (min(centre + spacing, uniforms.sourceSize) - first);
  var light = vec3f(0.0);
  for (var y = 0.0; y < 512.0; y += 1.0) {
    if (y >= count.y) { break; }
    for (var x = 0.0; x < 512.0; x += 1.0) {
      if (x >= count.x) { break; }
      let corner = first + 2.0 * vec2f(x, y);
      let tent = max(1.0 - abs(corner - centre) / spacing, vec2f(0.0));
      light += filteredAt(source, corner / uniforms.sourceSize) * (tent.x * tent.y *
        windowAt(corner / uniforms.sourceSize - 0.5));
    }
  }
  return light * (4.0 / (spacing.x * spacing.y));
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = input.vUV * uniforms.targetSize;
  var light = vec3f(0.0);
  if (texel.y < uniforms.targetSize.y - 1.0) {
    let place = (texel - 0.5 * (uniforms.targetSize - vec2f(0.0, 1.0))) / uniforms.sourceSize;
    for (var i = 0; i < 8; i++) {
      if (f32(i) >= uniforms.copyCount) { break; }
      let copy = uniforms.copies[i];
      let window = windowAt(place * copy.a);
      if (window > 1e-6) {
        light += resampled(place * copy.a, abs(copy.a)) * copy.rgb * window;
      }
    }
  } else if (texel.x < uniforms.hasHalo * NODES_ACROSS * NODES_DOWN) {
    light = nodeLight(floor(texel.x));
  }
  fragmentOutputs.color = encode(light);
}
