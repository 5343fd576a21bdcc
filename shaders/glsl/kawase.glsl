#include<bloomFiltered>
uniform vec4 offset;

void main(void) {
  vec2 other = vec2(offset.x, -offset.y);
  gl_FragColor = encode(0.25 * (tap(vUV + offset.xy) + tap(vUV - offset.xy) + tap(vUV + other) + tap(vUV - other)));
}
