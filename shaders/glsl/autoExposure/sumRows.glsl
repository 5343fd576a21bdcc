// The histogram of the whole view.
#include<bloomCommon>
#include<autoExposureBins>
uniform highp sampler2D source;

void main(void) {
  vec4 sums = vec4(0.0);
  for (float y = 0.0; y < SIDE; y += 1.0) {
    sums += FETCH(source, vec2(floor(vUV.x * SIDE), y), vec2(SIDE));
  }
  gl_FragColor = sums;
}
