// The glow as the combine is given it, for the app's own use.
#include<bloomCommon>
#include<bloomGlow>

void main(void) {
  vec3 glow = decode(texture2D(glowTexture, (vUV - 0.5) * glowInView + 0.5)) * glowWeight;
  gl_FragColor = vec4(min(glow, HALF_MAX), 1.0);
}
