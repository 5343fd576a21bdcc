// The share of each pixel's displayed light that is glow. It is screened onto the texture of an ambient occlusion.
#include<bloomCommon>
uniform highp sampler2D source; // the scene's light
#include<bloomGlow>
#include<bloomAdaptation>
uniform float unadaptedExposure;

void main(void) {
  float exposure = unadaptedExposure * adaptedGain();
  vec3 glow = texture2D(glowTexture, (vUV - 0.5) * glowInView + 0.5).rgb * glowWeight * exposure;
  glow *= shareNearEdges(vUV);
#ifdef RECEIVERS
  glow *= 1.0 - receiversAt(vUV).heldBack;
#endif
  vec3 light = clean(texture2D(source, vUV).rgb) * exposure + glow;
  // Light above white does not show, so a glow that is white by itself is all that a lamp's own pixels show.
  gl_FragColor = vec4(min(glow / clamp(light, 1e-4, 1.0), 1.0), 0.0);
}
