// Brings a thing nearer in depth, and leaves its place on the screen alone.
uniform highp vec2 bloomBias; // a step in the world, and a step in the depth buffer

void shadeAsUsual();

void main(void) {
  shadeAsUsual();
  gl_Position.z += bloomBias.x / max(gl_Position.w, 0.01) + bloomBias.y * gl_Position.w;
}

void shadeAsUsual()
