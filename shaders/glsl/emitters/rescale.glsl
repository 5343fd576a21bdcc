// Drawn with multiplying blend, it scales a target in place.
uniform vec4 factor;

void main(void) {
  gl_FragColor = factor;
}
