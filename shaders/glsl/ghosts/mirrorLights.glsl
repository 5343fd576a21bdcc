// Draws every ghost: the lights, scaled about the view's middle.
#include<ghostsHaloLayout>
uniform vec2 sourceSize;
uniform vec2 targetSize; // the source's, and a margin
uniform vec4 copies[8]; // the colour over the scale squared, and 1 over the scale
uniform float copyCount;
uniform float hasHalo;

// Straight in its middle: a smoothstep would be a third steeper there, and fade a moving light's ghosts too fast.
float windowAt(vec2 place) {
  vec2 inside = clamp(5.0 - 10.0 * abs(place), vec2(0.0), vec2(1.0));
  vec2 low = max(0.1 - inside, vec2(0.0));
  vec2 high = max(inside - 0.9, vec2(0.0));
  vec2 window = (inside - 0.05 + 5.0 * (low * low - high * high)) / 0.9;
  return window.x * window.y;
}

// A Gaussian of 0.55 texels, of the coarser grid: with a plain fetch, a small light's ghost would swell and dim.
vec3 resampled(vec2 place, float shrink) {
  float sigma = 0.55 * max(shrink, 1.0);
  float falloff = -0.72135 / (sigma * sigma);
  float pairs = ceil(2.7 * sigma + 0.25);
  vec2 centre = (place + 0.5) * sourceSize;
  vec2 first = floor(centre + 0.5) - pairs + 0.5 - centre;
  vec3 light = vec3(0.0);
  float total = 0.0;
  for (float y = 0.0; y < 48.0; y += 1.0) {
    if (y >= pairs) { break; }
    for (float x = 0.0; x < 48.0; x += 1.0) {
      if (x >= pairs) { break; }
      vec2 away = first + 2.0 * vec2(x, y);
      vec2 second = exp2((away + 1.0) * (away + 1.0) * falloff);
      vec2 both = exp2(away * away * falloff) + second;
      light += tap((centre + away + second / both) / sourceSize) * (both.x * both.y);
      total += both.x * both.y;
    }
  }
  return light / total;
}

// The mean light around a node, under a tent that reaches its neighbours. Each fetch reads four texels.
vec3 nodeLight(float node) {
  vec2 centre = (nodePlace(node) + 0.5) * sourceSize;
  vec2 spacing = sourceSize / (vec2(NODES_ACROSS, NODES_DOWN) - 1.0);
  vec2 first = 2.0 * floor(0.5 * max(centre - spacing, vec2(0.0))) + 1.0;
  vec2 count = 0.5 * (min(centre + spacing, sourceSize) - first);
  vec3 light = vec3(0.0);
  for (float y = 0.0; y < 512.0; y += 1.0) {
    if (y >= count.y) { break; }
    for (float x = 0.0; x < 512.0; x += 1.0) {
      if (x >= count.x) { break; }
      vec2 corner = first + 2.0 * vec2(x, y);
      vec2 tent = max(1.0 - abs(corner - centre) / spacing, vec2(0.0));
      light += filteredAt(source, corner / sourceSize) * (tent.x * tent.y * windowAt(corner / sourceSize - 0.5));
    }
  }
  return light * (4.0 / (spacing.x * spacing.y));
}

void main(void) {
  vec2 texel = vUV * targetSize;
  vec3 light = vec3(0.0);
  if (texel.y < targetSize.y - 1.0) {
    vec2 place = (texel - 0.5 * (targetSize - vec2(0.0, 1.0))) / sourceSize;
    for (int i = 0; i < 8; i++) {
      if (float(i) >= copyCount) { break; }
      vec4 copy = copies[i];
      float window = windowAt(place * copy.a);
      if (window > 1e-6) {
        light += resampled(place * copy.a, abs(copy.a)) * copy.rgb * window;
      }
    }
  } else if (texel.x < hasHalo * NODES_ACROSS * NODES_DOWN) {
    light = nodeLight(floor(texel.x));
  }
  gl_FragColor = encode(light);
}
