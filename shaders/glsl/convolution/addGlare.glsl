// Enlarges the glare and the glow, and adds them.
#include<bloomFiltered>
uniform highp sampler2D glowTexture;
uniform vec3 glowWeight;
uniform vec4 widerGrid; // of the glow, as in blur.glsl
uniform vec2 widerStep;
uniform vec4 sourceGrid;
uniform float glareWeight;

void main(void) {
  vec3 glare = enlarged(source, vUV - 0.5, sourceGrid, 1.0 / sourceGrid.xy);
  gl_FragColor = encode(glare * glareWeight + enlarged(glowTexture, vUV - 0.5, widerGrid, widerStep) * glowWeight);
}
