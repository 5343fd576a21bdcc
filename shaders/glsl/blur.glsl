// A Gaussian along one axis. Weights come from true distances, so the target may have any size and nothing shifts.
#include<bloomFiltered>
uniform vec4 source; // size; the axis
uniform vec4 kernel; // exp2's factor for a squared distance; taps, each of two texels; texels along the axis

void main(void) {
  float centre = dot(vUV, source.zw) * kernel.z;
  float first = floor(centre + 0.51) - kernel.y + 0.5 - centre;
  vec2 perTexel = source.zw / kernel.z;
  vec3 light = vec3(0.0);
  float total = 0.0;
  for (float i = 0.0; i < 128.0; i++) {
    if (i >= kernel.y) break;
    vec2 away = first + 2.0 * i + vec2(0.0, 1.0);
    vec2 weights = exp2(away * away * kernel.x);
    float weight = weights.x + weights.y + 1e-20;
    light += tap(vUV + perTexel * (away.x + weights.y / weight)) * weight;
    total += weight;
  }
  gl_FragColor = encode(light / total);
}
