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
  vec2 origin = 0.5 * perPixel - cell - 0.5;
  vec3 light = vec3(0.0);
  vec3 momentX = vec3(0.0);
  vec3 momentY = vec3(0.0);
  for (int y = first.y; y < end.y; y++) {
    vec3 row = vec3(0.0);
    for (int x = first.x; x < end.x; x++) {
      vec3 bright = brightPart(clean(texelFetch(textureSampler, ivec2(x, y), 0).rgb));
      row += bright;
      momentX += bright * (origin.x + float(x) * perPixel.x);
    }
    light += row;
    momentY += row * (origin.y + float(y) * perPixel.y);
  }
  float perArea = perPixel.x * perPixel.y;
  gl_FragColor = pack(light * perArea, momentX * perArea, momentY * perArea);
}
