// Lays the kernel's image on the transform's grid, with its centre at texel 0 and its lower half wrapped round.
// The image is taken as points on a lattice, and each gives its light to the grid by a quadratic B-spline. That keeps
// the light and the place of a core of one pixel, which a plain fetch would miss.
#include<bloomFiltered>
uniform vec2 targetSize;
uniform vec2 kernelReach; // in texels
uniform vec4 toLattice; // a texel's steps across and down, in points
uniform vec4 toGrid; // a point's steps, in texels
uniform vec2 latticeCentre;
uniform vec2 latticeSize;
uniform float pointWeight;

void main(void) {
  vec2 texel = floor(vUV * targetSize);
  vec2 offset = texel - targetSize * step(0.5 * targetSize, texel);
  vec3 light = vec3(0.0);
  if (abs(offset.x) <= kernelReach.x && abs(offset.y) <= kernelReach.y) {
    vec2 centre = latticeCentre + offset.x * toLattice.xy + offset.y * toLattice.zw;
    vec2 around = 1.5 * (abs(toLattice.xy) + abs(toLattice.zw));
    vec2 first = max(floor(centre - around + 0.5), vec2(0.0)) + 0.5;
    vec2 last = min(centre + around, latticeSize);
    for (float y = first.y; y < last.y; y += 1.0) {
      for (float x = first.x; x < last.x; x += 1.0) {
        vec2 away = abs((x - centre.x) * toGrid.xy + (y - centre.y) * toGrid.zw);
        vec2 outer = max(1.5 - away, vec2(0.0));
        vec2 inner = max(0.5 - away, vec2(0.0));
        vec2 spline = 0.5 * outer * outer - 1.5 * inner * inner;
        light += filteredAt(source, vec2(x, y) / latticeSize) * (spline.x * spline.y);
      }
    }
  }
  gl_FragColor = vec4(light * pointWeight, 0.0);
}
