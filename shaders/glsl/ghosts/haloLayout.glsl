// The halo takes no pass of its own: it lives in the top row of the ghosts' two targets. Must match passes.ts.
// The first row holds the light around each node of a coarse grid over the view, and the second each angle's light.
#include<bloomFiltered>

const float NODES_ACROSS = 17.0;
const float NODES_DOWN = 11.0;
const float ANGLE_STEPS = 96.0;

// From the view's middle, as a share of the view.
vec2 nodePlace(float node) {
  float row = floor((node + 0.5) / NODES_ACROSS);
  return vec2(node - row * NODES_ACROSS, row) / (vec2(NODES_ACROSS, NODES_DOWN) - 1.0) - 0.5;
}
