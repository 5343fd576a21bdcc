// Reads each scene pixel once. It thresholds before averaging, or a dim 2 px light would blink as it moves.
#include<bloomCommon>
#include<bloomThreshold>
#include<bloomPacking>
uniform vec4 grid; // the scene's size; this target's

void main(void) {
  vec2 cell = floor(vUV * grid.zw);
  // The products are exact, so neighbours agree on the edge between them.
  ivec2 first = ivec2((cell * grid.xy + 0.5 * grid.zw) / grid.zw);
  ivec2 end = ivec2(((cell + 1.0) * grid.xy + 0.5 * grid.zw) / grid.zw);
  vec2 perPixel = grid.zw / grid.xy;
  vec3 light = vec3(0.0);
  // Sums of running sums: each pixel counts once for every column, or row, from its own to the cell's end.
  vec3 toEndX = vec3(0.0);
  vec3 toEndY = vec3(0.0);
  ivec2 pixel = first;
  do {
    vec3 row = vec3(0.0);
    pixel.x = first.x;
    do {
      row += brightPart(clean(texelFetch(textureSampler, pixel, 0).rgb));
      toEndX += row;
    } while (++pixel.x < end.x);
    light += row;
    toEndY += light;
  } while (++pixel.y < end.y);
  vec2 beyond = (vec2(end) + 0.5) * perPixel - cell - 0.5;
  float perArea = perPixel.x * perPixel.y;
  gl_FragColor = pack(light * perArea, (light * beyond.x - toEndX * perPixel.x) * perArea, (light * beyond.y - toEndY * perPixel.y) * perArea);
}
