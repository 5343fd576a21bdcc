// Gives the bound target the depth that the scene was drawn with. Its colour is masked.
varying vec2 vUV;
uniform highp sampler2D source;

void main(void) {
  gl_FragDepth = texture2D(source, vUV).r;
  gl_FragColor = vec4(1.0);
}
