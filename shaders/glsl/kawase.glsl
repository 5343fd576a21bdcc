#include<bloomFiltered>
uniform vec2 offset; // in uv

void main(void) {
  vec2 other = vec2(offset.x, -offset.y);
  gl_FragColor = encode(0.25 * (tap(vUV + offset) + tap(vUV - offset) + tap(vUV + other) + tap(vUV - other)));
}
