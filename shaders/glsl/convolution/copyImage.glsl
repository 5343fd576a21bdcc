// Copies a texture of any format into floats that can be read back.
varying vec2 vUV;
uniform highp sampler2D source;
uniform vec2 targetSize;

void main(void) {
  gl_FragColor = texelFetch(source, ivec2(vUV * targetSize), 0);
}
