attribute vec2 position;
varying vec2 vUV;
#ifdef ADAPTS
#include<bloomStops>
uniform highp sampler2D adaptation;
varying float vAdaptedGain;
#endif

void main(void) {
  vUV = position * 0.5 + 0.5;
#ifdef ADAPTS
  vAdaptedGain = exp2(bloomStopsIn(texture2D(adaptation, vec2(0.0))));
#endif
  gl_Position = vec4(position, 0.0, 1.0);
}
