// Reads each scene pixel once. Threshold before averaging, or a dim 2 px light blinks as it moves.
#include<bloomCommon>
#include<bloomPacking>
uniform vec2 sceneSize;
uniform vec2 targetSize;
#include<bloomThreshold>

void main(void) {
  vec2 cell = floor(vUV * targetSize);
  // The products are exact, so neighbours agree on the edge between them.
  ivec2 first = ivec2((cell * sceneSize + 0.5 * targetSize) / targetSize);
  ivec2 end = ivec2(((cell + 1.0) * sceneSize + 0.5 * targetSize) / targetSize);
  vec2 perPixel = targetSize / sceneSize;
  vec3 light = vec3(0.0);
  // Sums of running sums: each pixel counts once for every column, or row, from its own to the cell's end.
  vec3 toEndX = vec3(0.0);
  vec3 toEndY = vec3(0.0);
  ivec2 pixel = first;
  do {
    vec3 row = vec3(0.0);
    pixel.x = first.x;
    do {
      row += brightAt(pixel);
      toEndX += row;
      // Two pixels a turn halve the loop's own cost. In a cell of odd width, the last is the next cell's.
      float isInCell = float(++pixel.x < end.x);
      row += brightAt(pixel) * isInCell;
      toEndX += row;
    } while (++pixel.x < end.x);
    light += row;
    toEndY += light;
  } while (++pixel.y < end.y);
  vec2 beyond = (vec2(pixel) + 0.5) * perPixel - cell - 0.5;
  float perArea = perPixel.x * perPixel.y;
  vec3 momentX = light * beyond.x - toEndX * perPixel.x;
  vec3 momentY = light * beyond.y - toEndY * perPixel.y;
  gl_FragColor = pack(light * perArea, momentX * perArea, momentY * perArea);
}
