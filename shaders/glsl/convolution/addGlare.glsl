// Enlarges the glare, and adds it to the glow.
#include<bloomFiltered>
uniform highp sampler2D glowTexture;
uniform vec3 glowWeight;
uniform vec2 sourceSize;
uniform float glareWeight;

void main(void) {
  vec3 glare = enlarged(source, vUV - 0.5, vec4(sourceSize, 1.0, 1.0), 1.0 / sourceSize);
  gl_FragColor = encode(glare * glareWeight + filteredAt(glowTexture, vUV) * glowWeight);
}
