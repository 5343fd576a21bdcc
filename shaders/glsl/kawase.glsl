// Four taps at the corners of a square, which each pass turns, so that their sum is round.
#include<bloomFiltered>
uniform vec4 offset; // two neighbouring corners, in uv

void main(void) {
  vec2 uv = vUV;
  gl_FragColor = encode(0.25 * (tap(uv + offset.xy) + tap(uv - offset.xy) + tap(uv + offset.zw) + tap(uv - offset.zw)));
}
